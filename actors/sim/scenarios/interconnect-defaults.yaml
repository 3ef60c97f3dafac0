title: Calls that name nobody go to the default number and the default subscriber, and the PABX dials an RFSI

swmis:
  france: {mni: 208-1, transcoder: true, tetrapol: {system: 33.1, ranges: [750]}}

pabxs:
  prefecture: {gateway: 208-1-9000, default_number: "9", default_subscriber: 208-1-1, extensions: {"9": answer}}

subscribers:
  - {id: 208-1-1}
  - {id: 208-1-210123} # individual 33.1/750-2-10-123

steps:
  - {at: 0s, swmi: france, do: register terminal, user: 208-1-1}
  - {at: 0s, swmi: france, do: register terminal, user: 208-1-210123}
  - {at: 1s, swmi: france, do: dial, user: 208-1-210123, to: 208-1-9000, duplex: true}
  - {at: 2s, do: pabx hang up, extension: "9"}
  - {at: 3s, do: pabx dial, extension: "4711", restricted: true}
  - {at: 4s, swmi: france, do: hang up, user: 208-1-1}
  - {at: 5s, do: pabx dial, extension: "4711", to: "750210123"}
  - {at: 6s, do: pabx hang up, extension: "4711"}

expect:
  - "france -> prefecture: SETUP (to 9) at 1s"
  - "france: answered (208-1-9000, half duplex)"
  - "france: ring (208-1-1, from 208-1-9000) at 3s"
  - "france -> prefecture: CONNECT"
  - "france: ring (208-1-210123, from 4711 via 208-1-9000) at 5s"
