title: A silent call needs a right, stays in its fleet and network, and gives way to any other call

swmis:
  france: {mni: 208-1, technology: TETRAPOL}
  spain: {mni: 214-1, technology: TETRAPOL}

subscribers:
  - {id: 208-1-1, fleet: 1, rights: [silent call]}
  - {id: 208-1-2, fleet: 1, rights: [call waiting]}
  - {id: 208-1-3, fleet: 2}
  - {id: 208-1-4, fleet: 1, forward_to: 208-1-3}
  - {id: 214-1-1, fleet: 1}

steps:
  - {at: 0s, swmi: france, do: register terminal, user: 208-1-1}
  - {at: 0s, swmi: france, do: register terminal, user: 208-1-2}
  - {at: 0s, swmi: france, do: register terminal, user: 208-1-3}
  - {at: 0s, swmi: france, do: register terminal, user: 208-1-4}
  - {at: 0s, swmi: spain, do: register terminal, user: 214-1-1}
  - {at: 1s, swmi: france, do: dial, user: 208-1-2, to: 208-1-1, silent: true, error: forbidden}
  - {at: 1s, swmi: france, do: dial, user: 208-1-1, to: 208-1-3, silent: true, error: forbidden}
  - {at: 1s, swmi: france, do: dial, user: 208-1-1, to: 214-1-1, silent: true, error: unavailable}
  - {at: 2s, swmi: france, do: dial, user: 208-1-1, to: 208-1-4, silent: true}
  - {at: 3s, swmi: france, do: dial, user: 208-1-1, to: 208-1-2, silent: true, priority: 4}
  - {at: 4s, swmi: france, do: dial, user: 208-1-3, to: 208-1-2}
  - {at: 5s, swmi: france, do: dial, user: 208-1-1, to: 208-1-2, silent: true, priority: 4}
  - {at: 6s, swmi: france, do: hang up, user: 208-1-3}

expect:
  - "france: cleared (traffic case not allowed) at 2s"
  - "france: ring (208-1-2, silent) at 3s"
  - "france: cleared (pre-empted) at 4s"
  - "france: cleared (called party busy) at 5s"

never:
  - "france: ring (208-1-3)"
  - "france: alerting"
