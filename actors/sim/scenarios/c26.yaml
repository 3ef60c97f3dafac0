title: "Figure C.26: one SwMI leaves, and the call is cleared"

swmis:
  P1: {mni: 244-1}
  C: {mni: 240-1, policy: {min_swmis: 2}}
  P2: {mni: 238-1}

groups:
  - {id: 240-1-9000, attached: [P1, P2]}

steps:
  # The call that is under way when the chart begins.
  - {at: 0s, swmi: P2, do: call, user: 238-1-1001}
  # The chart.
  - {at: 1s, swmi: P1, do: leave}

exact:
  - between: [P1, C]
    from: 1s
    pdus:
      - "P1 -> C: ISI-DISCONNECT"
      - "C -> P1: ISI-RELEASE"
  - between: [C, P2]
    from: 1s
    pdus:
      - "C -> P2: ISI-RELEASE"
