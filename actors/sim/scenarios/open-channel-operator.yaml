title: In an open channel that the operator has established at a crisis priority, a dispatcher interrupts any user

swmis:
  france: {mni: 208-1, technology: TETRAPOL}
  spain: {mni: 214-1, technology: TETRAPOL}

groups:
  - {id: 208-1-500, kind: open channel, coverage: [france, spain], establishment: 208-1-600}

subscribers:
  - {id: 214-1-9, dispatcher: true}

steps:
  - {at: 0s, swmi: france, do: call, user: 208-1-1, by_operator: true, priority: 12, listen_first: true}
  - {at: 1s, swmi: france, do: talk, user: 208-1-1, priority: emergency}
  - {at: 2s, swmi: spain, do: talk, user: 214-1-9}
  - {at: 3s, swmi: spain, do: release}

expect:
  - "spain: offer (pre-emptive 1)"
  - "spain: talking (208-1-1) at 1s"
  - "france: talking (214-1-9, interrupt) at 2s"
  - "france: ended at 3s"
