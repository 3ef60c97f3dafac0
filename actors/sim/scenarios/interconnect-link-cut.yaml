title: A call outlives a short cut of the PABX's link, and not a long one

swmis:
  france: {mni: 208-1, technology: TETRAPOL, transcoder: true}

pabxs:
  prefecture: {gateway: 208-1-9000, extensions: {"4711": answer}}

steps:
  - {at: 1s, swmi: france, do: dial, user: 208-1-1001, to: 208-1-9000, to_number: "4711"}
  - {at: 2s, do: pabx cut}
  - {at: 3s, do: pabx mend}
  - {at: 5s, swmi: france, do: cease in, user: 208-1-1001}
  - {at: 6s, do: pabx speech, extension: "4711", frames: 3}
  - {at: 10s, do: pabx cut}
  - {at: 20s, swmi: france, do: dial, user: 208-1-1001, to: 208-1-9000, to_number: "4711"}
  - {at: 30s, do: pabx mend}
  - {at: 35s, swmi: france, do: dial, user: 208-1-1001, to: 208-1-9000, to_number: "4711"}
  - {at: 36s, swmi: france, do: hang up, user: 208-1-1001}

expect:
  - "france: answered at 1s"
  - "france: PABX (down) at 2s"
  - "france: PABX (up)"
  - "france: PABX (down) at 10s"
  - "france: cleared (SwMI requested) at 16s"
  - "france: cleared (no route) at 25s"
  - "france: answered at 35s"

heard: {france: 3}
