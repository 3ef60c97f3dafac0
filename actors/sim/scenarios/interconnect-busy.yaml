title: Each side learns why the other does not take a call

swmis:
  france: {mni: 208-1, technology: TETRAPOL, transcoder: true, rings: [{say: reject, cause: called party busy}]}

pabxs:
  prefecture: {gateway: 208-1-9000, extensions: {"4711": busy}}

subscribers:
  - {id: 208-1-1001}
  - {id: 208-1-1002} # not registered

steps:
  - {at: 0s, swmi: france, do: register terminal, user: 208-1-1001}
  - {at: 1s, swmi: france, do: dial, user: 208-1-1001, to: 208-1-9000, to_number: "4711"}
  - {at: 2s, swmi: france, do: dial, user: 208-1-1001, to: 208-1-9000, to_number: "4799"}
  - {at: 3s, swmi: france, do: dial, user: 208-1-1001, to: 208-1-9000}
  - {at: 4s, do: pabx dial, extension: "4712", to: "1001"}
  - {at: 5s, do: pabx dial, extension: "4712", to: "1002"}
  - {at: 6s, do: pabx dial, extension: "4712", to: "1003"}
  - {at: 7s, do: pabx dial, extension: "4712"}
  - {at: 8s, do: pabx dial, extension: "4712", to: "9000"}

expect:
  - "france: cleared (called party busy) at 1s"
  - "france: cleared (unknown external identity) at 2s"
  - "france: cleared (unknown external identity) at 3s"
  - "france -> prefecture: DISCONNECT (user busy) at 4s"
  - "france -> prefecture: DISCONNECT (no user responding) at 5s"
  - "france -> prefecture: DISCONNECT (unallocated number) at 6s"
  - "france -> prefecture: DISCONNECT (unallocated number) at 7s"
  - "france -> prefecture: DISCONNECT (unallocated number) at 8s"
