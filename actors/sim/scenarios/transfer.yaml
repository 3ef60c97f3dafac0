title: Called users hand a call on across the ISI, until a transfer fails and releases it

swmis:
  france: {mni: 208-1, technology: TETRAPOL}
  spain: {mni: 214-1, technology: TETRAPOL}

subscribers:
  - {id: 208-1-1}
  - {id: 208-1-2, rights: [transfer]}
  - {id: 214-1-1, rights: [transfer]}
  - {id: 214-1-2, rights: [transfer]}
  - {id: 214-1-3}

steps:
  - {at: 0s, swmi: france, do: register terminal, user: 208-1-1}
  - {at: 0s, swmi: france, do: register terminal, user: 208-1-2}
  - {at: 0s, swmi: spain, do: register terminal, user: 214-1-1}
  - {at: 0s, swmi: spain, do: register terminal, user: 214-1-2}
  - {at: 0s, swmi: spain, do: register terminal, user: 214-1-3}
  - {at: 1s, swmi: france, do: dial, user: 208-1-1, to: 214-1-1}
  - {at: 2s, swmi: france, do: transfer call, user: 208-1-1, to: 214-1-2, error: invalid}
  - {at: 3s, swmi: spain, do: transfer call, user: 214-1-1, to: 208-1-2}
  - {at: 4s, swmi: france, do: transfer call, user: 208-1-2, to: 214-1-2}
  - {at: 5s, swmi: france, do: speech in, user: 208-1-1, frames: 3}
  - {at: 6s, swmi: spain, do: transfer call, user: 214-1-2, to: 214-1-9}
  - {at: 7s, swmi: france, do: dial, user: 208-1-1, to: 214-1-3}
  - {at: 8s, swmi: spain, do: transfer call, user: 214-1-3, to: 214-1-1, error: forbidden}
  - {at: 9s, swmi: france, do: hang up, user: 208-1-1}

expect:
  - "spain -> france: ISIIC-REDIRECT (forwarded to 208-1-2) at 3s"
  - "france: transferred (208-1-2)"
  - "france: answered (208-1-2)"
  - "france: transferred (214-1-2) at 4s"
  - "france: answered (214-1-2)"
  - "france: transferred (214-1-9) at 6s"
  - "france: cleared (unknown TETRA identity) at 6s"

heard: {france: 0, spain: 3}
