title: A telephone and a terminal each ring for the set-up time, and nobody answers

swmis:
  france: {mni: 208-1, technology: TETRAPOL, transcoder: true, policy: {setup_time: 60s}, rings: [alert]}

pabxs:
  prefecture: {gateway: 208-1-9000, extensions: {"4711": alert, "4712": silent}}

subscribers:
  - {id: 208-1-1001}

steps:
  - {at: 0s, swmi: france, do: register terminal, user: 208-1-1001}
  - {at: 1s, swmi: france, do: dial, user: 208-1-1001, to: 208-1-9000, to_number: "4711"}
  - {at: 70s, do: pabx dial, extension: "4711", to: "1001"}
  - {at: 140s, swmi: france, do: dial, user: 208-1-1001, to: 208-1-9000, to_number: "4712"}

expect:
  - "france: alerting at 1s"
  - "france -> prefecture: DISCONNECT (recovery on timer expiry) at 61s"
  - "france -> prefecture: ALERTING at 70s"
  - "france -> prefecture: DISCONNECT (no answer) at 130s"
  - "france: cleared (no route) at 170s"
