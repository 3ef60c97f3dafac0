title: An open channel stands through silence and departures, grows to its coverage, and is released from another network

swmis:
  france: {mni: 208-1, technology: TETRAPOL, policy: {hang_time: 1s}}
  spain: {mni: 214-1, technology: TETRAPOL}
  andorra: {mni: 213-1, technology: TETRAPOL, answers: [{say: reject, cause: no resources}]}

groups:
  - id: 208-1-500
    kind: open channel
    coverage: [france, spain, andorra]
    establishment: 208-1-600
    participation: [208-1-601]
    retention: essential

subscribers:
  - {id: 208-1-1, groups: [208-1-600, 208-1-601]}
  - {id: 208-1-2, groups: [208-1-601]}
  - {id: 214-1-1, groups: [208-1-600]}
  - {id: 214-1-2, groups: [208-1-601]}

steps:
  - {at: 0s, swmi: france, do: call, user: 208-1-2, error: forbidden}
  - {at: 1s, swmi: france, do: call, user: 208-1-1}
  - {at: 2s, swmi: france, do: cease, user: 208-1-1}
  - {at: 10s, swmi: spain, do: talk, user: 214-1-1, error: forbidden}
  - {at: 11s, swmi: spain, do: talk, user: 214-1-2}
  - {at: 12s, swmi: spain, do: cease, user: 214-1-2}
  - {at: 20s, swmi: france, do: leave}
  - {at: 20s, swmi: spain, do: leave}
  - {at: 20s, swmi: andorra, do: leave}
  - {at: 5m, swmi: spain, do: call, user: 214-1-1}
  - {at: 301s, swmi: spain, do: release as, user: 214-1-2, error: forbidden}
  - {at: 302s, swmi: spain, do: release as, user: 214-1-1}

expect:
  - "france: talking (208-1-1, here) at 1s"
  - "andorra: connected at 6s"
  - "france: talking (214-1-2) at 11s"
  - "spain: connected at 5m"
  - "france: ended (user requested) at 302s"
never:
  - "spain: talking (214-1-1)"
