title: A call from the PABX is forwarded, to a user who is abroad, who may call it from there as the locals may not

swmis:
  france: {mni: 208-1, technology: TETRAPOL, transcoder: true}
  spain: {mni: 214-1, technology: TETRAPOL}

pabxs:
  prefecture: {gateway: 208-1-9000, extensions: {"4711": answer}}

subscribers:
  - {id: 208-1-1001, forward_to: 208-1-1002}
  - {id: 208-1-1002}

steps:
  - {at: 0s, swmi: spain, do: register terminal, user: 208-1-1002}
  - {at: 1s, do: pabx dial, extension: "4711", to: "1001"}
  - {at: 2s, do: pabx speech, extension: "4711", frames: 4}
  - {at: 3s, swmi: spain, do: hang up, user: 208-1-1002}
  - {at: 4s, swmi: spain, do: dial, user: 208-1-1002, to: 208-1-9000, to_number: "4711"}
  - {at: 5s, swmi: spain, do: hang up, user: 208-1-1002}
  - {at: 6s, swmi: spain, do: dial, user: 214-1-7, to: 208-1-9000, to_number: "4711"}

expect:
  - "france -> spain: ISIIC-SETUP (4711 via 208-1-9000, to 208-1-1002)"
  - "spain: ring (208-1-1002, from 4711 via 208-1-9000, forwarded)"
  - "france -> prefecture: CONNECT at 1s"
  - "france -> prefecture: DISCONNECT (normal call clearing) at 3s"
  - "spain: answered (4711 via 208-1-9000) at 4s"
  - "spain: cleared (service unavailable) at 6s"

never:
  - "france: redirected"

heard: {spain: 4, france: 0}
