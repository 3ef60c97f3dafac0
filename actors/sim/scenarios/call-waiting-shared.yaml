title: One caller takes one place in a dispatcher's queue, and one of their call backs

swmis:
  france: {mni: 208-1, technology: TETRAPOL}

subscribers:
  - {id: 208-1-1, rights: [call waiting]}
  - {id: 208-1-2}
  - {id: 208-1-3, rights: [call back]}
  - {id: 208-1-4, rights: [call back]}

steps:
  - {at: 0s, swmi: france, do: register terminal, user: 208-1-1}
  - {at: 1s, swmi: france, do: dial, user: 208-1-2, to: 208-1-1}
  - {at: 2s, swmi: france, do: call back, user: 208-1-3, to: 208-1-1}
  - {at: 3s, swmi: france, do: call back, user: 208-1-3, to: 208-1-1}
  - {at: 4s, swmi: france, do: call back, user: 208-1-4, to: 208-1-1}
  - {at: 5s, swmi: france, do: dial, user: 208-1-5, to: 208-1-1}
  - {at: 6s, swmi: france, do: dial, user: 208-1-5, to: 208-1-1}
  - {at: 7s, swmi: france, do: dial, user: 208-1-6, to: 208-1-1}

until: 8s

expect:
  - "france: call back pending at 2s"
  - "france: cleared (no idle CC entity) at 3s"
  - "france: call back pending at 4s"
  - "france: proceeding (call queued) at 5s"
  - "france: cleared (called party busy) at 6s"
  - "france: proceeding (call queued) at 7s"
