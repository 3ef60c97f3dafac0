title: A dispatcher puts an officer through to the PABX, and a call from the PABX through to the officer

swmis:
  france: {mni: 208-1, technology: TETRAPOL, transcoder: true}

pabxs:
  prefecture: {gateway: 208-1-9000, default_subscriber: 208-1-1, extensions: {"4711": answer}}

subscribers:
  - {id: 208-1-1, rights: [transfer]}
  - {id: 208-1-1001, rights: [call waiting]}

steps:
  - {at: 0s, swmi: france, do: register terminal, user: 208-1-1}
  - {at: 0s, swmi: france, do: register terminal, user: 208-1-1001}
  - {at: 1s, swmi: france, do: dial, user: 208-1-1001, to: 208-1-1, priority: 1}
  - {at: 2s, swmi: france, do: transfer call, user: 208-1-1, to: 208-1-9000, to_number: "4711"}
  - {at: 3s, swmi: france, do: speech in, user: 208-1-1001, frames: 3}
  # A call from the PABX does not wait.
  - {at: 4s, do: pabx dial, extension: "4712", to: "1001"}
  - {at: 5s, swmi: france, do: hang up, user: 208-1-1001}

  - {at: 6s, do: pabx dial, extension: "4711"}
  - {at: 7s, swmi: france, do: transfer call, user: 208-1-1, to: 208-1-1001}
  - {at: 8s, do: pabx speech, extension: "4711", frames: 4}
  - {at: 9s, swmi: france, do: hang up, user: 208-1-1001}

expect:
  - "france -> prefecture: SETUP (to 4711, no caller) at 2s"
  - "france: answered (4711 via 208-1-9000)"
  - "france -> prefecture: DISCONNECT (user busy) at 4s"
  - "prefecture: heard (4711, 3 frames) at 5s"
  - "france: ring (208-1-1, from 4711 via 208-1-9000) at 6s"
  - "france: ring (208-1-1001, from 4711 via 208-1-9000) at 7s"
  - "france -> prefecture: DISCONNECT (normal call clearing) at 9s"

heard: {france: 4}
