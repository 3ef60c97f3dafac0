title: A crisis takes the place of an ordinary open channel at once, and outlasts a cut

swmis:
  france: {mni: 208-1, technology: TETRAPOL, policy: {talk_time: 1h}}
  spain: {mni: 214-1, technology: TETRAPOL, policy: {talk_time: 1h}}

groups:
  - {id: 208-1-500, kind: open channel, coverage: [france, spain]}

steps:
  - {at: 0s, swmi: france, do: call, user: 208-1-1}
  - {at: 2s, swmi: spain, do: call, user: 214-1-2, by_operator: true, priority: 10}
  - {at: 3s, swmi: france, do: release}
  # The link has just failed, and the session is not yet given up.
  - {at: 10s, swmi: france, do: call, user: 208-1-1}
  - {at: 11s, do: cut, between: [france, spain]}
  - {at: 12s, swmi: spain, do: call, user: 214-1-3, by_operator: true, priority: emergency}
  - {at: 60s, do: mend, between: [france, spain]}
  - {at: 70s, swmi: france, do: release}

expect:
  - "france: ended (pre-empted) at 2s"
  - "spain: offer (214-1-2, pre-emptive 1)"
  - "france: talking (214-1-2)"
  - "spain: offer (214-1-3, emergency) at 12s"
  - "spain: connected (local) at 12s"
  - "spain: talking (214-1-3, here) at 12s"
  - "france: ended (pre-empted) at 60s"
  - "france: offer (214-1-3, emergency)"
  - "france: talking (214-1-3)"
  - "spain: released (SwMI requested) at 70s"
