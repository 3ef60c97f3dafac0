title: A call through a PABX ends with the right to it, and a terminal's claim on a channel with its registration

swmis:
  france: {mni: 208-1, technology: TETRAPOL, transcoder: true, cells: [{cell: 1, channels: 2}]}

pabxs:
  prefecture: {gateway: 208-1-9000, extensions: {"4711": answer}}

subscribers:
  - {id: 208-1-1001}

steps:
  - {at: 0s, swmi: france, do: register terminal, user: 208-1-1001, cell: 1}
  - {at: 1s, swmi: france, do: dial, user: 208-1-1001, to: 208-1-9000, to_number: "4711"}
  - {at: 2s, swmi: france, do: provision, user: 208-1-1001, withheld: [interconnect]}
  - {at: 3s, do: pabx dial, extension: "4712", to: "1001"}
  - {at: 4s, swmi: france, do: detach terminal, user: 208-1-1001}
  - {at: 5s, swmi: france, do: attach terminal, user: 208-1-1001}
  - {at: 6s, swmi: france, do: claim, cells: [1], terminal: 208-1-1001}
  - {at: 7s, swmi: france, do: deregister, user: 208-1-1001}

expect:
  - "france: answered at 1s"
  - "france -> prefecture: DISCONNECT at 2s"
  - "france: answered at 3s"
  - "france -> prefecture: DISCONNECT at 4s"
  - "france: channel granted at 6s"
  - "france: claim ended at 7s"
