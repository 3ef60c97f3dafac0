title: The gateway refuses a user from whom the service is withheld, encrypted speech, and all calls without a transcoder

swmis:
  france: {mni: 208-1, technology: TETRAPOL, transcoder: true}
  spain: {mni: 214-1, technology: TETRAPOL}

pabxs:
  prefecture: {gateway: 208-1-9000, default_number: "9", extensions: {"9": answer}}
  jefatura: {gateway: 214-1-9000, default_number: "9", extensions: {"9": answer}}

subscribers:
  - {id: 208-1-1001, withheld: interconnect}
  - {id: 208-1-1002, forward_to: 208-1-9000}

steps:
  - {at: 0s, swmi: france, do: register terminal, user: 208-1-1001}
  - {at: 1s, swmi: france, do: dial, user: 208-1-1001, to: 208-1-9000, error: forbidden}
  # Forwarding is no way round that, nor a way from one telephone to another.
  - {at: 2s, swmi: france, do: dial, user: 208-1-1001, to: 208-1-1002}
  - {at: 3s, pabx: prefecture, do: pabx dial, extension: "4711", to: "1002"}
  - {at: 4s, swmi: france, do: dial, user: 208-1-1003, to: 208-1-9000, service: {encrypted: true}}
  - {at: 5s, swmi: spain, do: dial, user: 214-1-7, to: 214-1-9000}
  - {at: 6s, pabx: jefatura, do: pabx dial, extension: "4711", to: "7"}
  # The PABX may call any subscriber.
  - {at: 7s, pabx: prefecture, do: pabx dial, extension: "4711", to: "1001"}
  - {at: 8s, pabx: prefecture, do: pabx hang up, extension: "4711"}

expect:
  - "france: cleared (traffic case not allowed) at 2s"
  - "france -> prefecture: DISCONNECT (call rejected) at 3s"
  - "france: cleared (called party lacks encryption) at 4s"
  - "spain: cleared (no transcoder) at 5s"
  - "spain -> jefatura: DISCONNECT (bearer capability not implemented) at 6s"
  - "france: answered at 7s"

never:
  - "france -> prefecture: SETUP"
  - "spain -> jefatura: SETUP"
