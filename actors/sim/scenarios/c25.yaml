title: "Figure C.25: one SwMI leaves, and the call goes on"

swmis:
  P1: {mni: 244-1}
  C: {mni: 240-1}
  P2: {mni: 238-1}

groups:
  - {id: 240-1-9000, attached: [P1, P2]}

steps:
  # The call that is under way when the chart begins.
  - {at: 0s, swmi: P1, do: call, user: 244-1-1001}
  # The chart.
  - {at: 1s, swmi: P2, do: leave}

until: 5s

exact:
  - between: [C, P2]
    from: 1s
    pdus:
      - "P2 -> C: ISI-DISCONNECT"
      - "C -> P2: ISI-RELEASE"
  - between: [P1, C]
    from: 1s
    pdus: []
