title: A network that is cut off keeps its open channel with a floor of its own, and rejoins the whole one

swmis:
  france: {mni: 208-1, technology: TETRAPOL, policy: {talk_time: 1h}}
  spain: {mni: 214-1, technology: TETRAPOL, policy: {talk_time: 1h}}

groups:
  - {id: 208-1-500, kind: open channel, coverage: [france, spain]}

steps:
  - {at: 0s, swmi: spain, do: call, user: 214-1-1}
  - {at: 1s, do: cut, between: [france, spain]}
  - {at: 3m, swmi: spain, do: talk, user: 214-1-2}
  - {at: 4m, do: mend, between: [france, spain]}
  - {at: 5m, swmi: spain, do: cease, user: 214-1-1}
  - {at: 301s, swmi: spain, do: cease, user: 214-1-2}
  # A channel that is released meanwhile does not come back.
  - {at: 6m, do: cut, between: [france, spain]}
  - {at: 9m, swmi: france, do: release}
  - {at: 10m, do: mend, between: [france, spain]}

expect:
  - "spain: released (lost)"
  - "spain: connected (local)"
  - "spain: talking (214-1-1, here)"
  - "spain: queued (214-1-2) at 3m"
  - "france -> spain: ISI-SETUP INITIATE (new session)"
  - "france: talking (214-1-1)"
  - "france: talking (214-1-2) at 5m"
  - "spain: connected (local)"
  - "france: ended at 9m"
  - "spain: released (SwMI requested)"
