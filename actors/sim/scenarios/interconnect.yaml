title: An officer calls a telephone through the PABX gateway, and is later called from it

swmis:
  france: {mni: 208-1, technology: TETRAPOL, transcoder: true, rings: [alert]}

pabxs:
  prefecture: {gateway: 208-1-9000, extensions: {"4711": alert}}

subscribers:
  - {id: 208-1-1001}

steps:
  - {at: 0s, swmi: france, do: register terminal, user: 208-1-1001}
  - {at: 1s, swmi: france, do: dial, user: 208-1-1001, to: 208-1-9000, to_number: "4711", hook: true}
  - {at: 3s, do: pabx answer, extension: "4711"}
  - {at: 4s, swmi: france, do: speech in, user: 208-1-1001, frames: 5}
  - {at: 5s, swmi: france, do: cease in, user: 208-1-1001}
  - {at: 6s, do: pabx speech, extension: "4711", frames: 4}
  - {at: 8s, swmi: france, do: hang up, user: 208-1-1001}

  - {at: 10s, do: pabx dial, extension: "4711", to: "1001"}
  - {at: 12s, swmi: france, do: answer ring, user: 208-1-1001}
  - {at: 13s, swmi: france, do: talk in, user: 208-1-1001}
  - {at: 14s, swmi: france, do: speech in, user: 208-1-1001, frames: 2}
  - {at: 15s, swmi: france, do: cease in, user: 208-1-1001}
  - {at: 16s, do: pabx speech, extension: "4711", frames: 3}
  - {at: 18s, do: pabx hang up, extension: "4711"}

expect:
  - "france -> prefecture: SETUP (to 4711, no caller) at 1s"
  - "prefecture -> france: ALERTING"
  - "france: alerting"
  - "prefecture -> france: CONNECT at 3s"
  - "france: answered (4711 via 208-1-9000, half duplex) at 3s"
  - "france: floor (there) at 6s"
  - "france: floor (free)"
  - "france -> prefecture: DISCONNECT (normal call clearing) at 8s"
  - "prefecture: heard (4711, 5 frames)"

  - "france: ring (208-1-1001, from 4711 via 208-1-9000, hook) at 10s"
  - "france -> prefecture: ALERTING"
  - "france -> prefecture: CONNECT at 12s"
  - "france: floor (here) at 13s"
  - "france: floor (there) at 16s"
  - "prefecture: heard (4711, 2 frames)"
  - "france: cleared (user requested) at 18s"

heard: {france: 7}
