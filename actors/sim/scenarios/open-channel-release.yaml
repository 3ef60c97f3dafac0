title: A release waits until its network is connected, or reaches the master again, and spares a later crisis

swmis:
  france: {mni: 208-1, technology: TETRAPOL}
  spain: {mni: 214-1, technology: TETRAPOL, answers: [delay 2s]}

groups:
  - {id: 208-1-500, kind: open channel, coverage: [france, spain]}

steps:
  - {at: 0s, swmi: france, do: call, user: 208-1-1, listen_first: true}
  - {at: 1s, swmi: spain, do: release as, user: 214-1-2}

  - {at: 10s, swmi: france, do: call, user: 208-1-1, listen_first: true}
  - {at: 11s, do: cut, between: [france, spain]}
  - {at: 30s, swmi: spain, do: release}
  - {at: 90s, do: mend, between: [france, spain]}

  - {at: 100s, swmi: france, do: call, user: 208-1-1, listen_first: true}
  - {at: 101s, do: cut, between: [france, spain]}
  - {at: 102s, swmi: spain, do: release}
  - {at: 120s, swmi: france, do: call, user: 208-1-2, by_operator: true, priority: 12, listen_first: true}
  - {at: 130s, do: mend, between: [france, spain]}
  - {at: 200s, swmi: france, do: release}

expect:
  - "france: ended (user requested) at 2s"
  - "spain: connected (local)"
  - "spain: released at 30s"
  - "france: ended (user requested) at 90s"
  - "spain: connected (208-1-2) at 130s"
  - "spain: released (SwMI requested) at 200s"
