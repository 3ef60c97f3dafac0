title: A user who may not call the PABX cannot put a call through to it from abroad either

swmis:
  france: {mni: 208-1, technology: TETRAPOL, transcoder: true}
  spain: {mni: 214-1, technology: TETRAPOL}

pabxs:
  prefecture: {gateway: 208-1-9000, extensions: {"4711": answer}}

subscribers:
  - {id: 208-1-1}
  - {id: 208-1-2, rights: [transfer], withheld: [interconnect]}

steps:
  - {at: 0s, swmi: france, do: register terminal, user: 208-1-1}
  - {at: 0s, swmi: spain, do: register terminal, user: 208-1-2}
  - {at: 1s, swmi: france, do: dial, user: 208-1-1, to: 208-1-2}
  - {at: 2s, swmi: spain, do: transfer call, user: 208-1-2, to: 208-1-9000, to_number: "4711"}
  # Spain has not heard that the right is withdrawn.
  - {at: 3s, swmi: france, do: dial, user: 208-1-1, to: 208-1-2}
  - {at: 4s, swmi: france, do: peer, peer: 214-1, barred_services: [mobility]}
  - {at: 4s, swmi: france, do: provision, user: 208-1-2}
  - {at: 5s, swmi: spain, do: transfer call, user: 208-1-2, to: 214-1-1}

expect:
  - "france: cleared (traffic case not allowed) at 2s"
  - "france: cleared (traffic case not allowed) at 5s"

until: 6s

never:
  - "france -> prefecture: SETUP"
