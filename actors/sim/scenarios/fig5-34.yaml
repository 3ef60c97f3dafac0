title: "Figure 5.34: the call's owner ends it for every SwMI"

swmis:
  P2: {mni: 238-1}
  C: {mni: 240-1, policy: {caller_owns_call: true}}
  P1: {mni: 244-1}

groups:
  - {id: 240-1-9000, attached: [P2, P1]}

steps:
  # The call that is under way when the chart begins.
  - {at: 0s, swmi: P1, do: call, user: 244-1-1001}
  # The chart.
  - {at: 1s, swmi: P1, do: release}

exact:
  - between: [C, P1]
    from: 1s
    pdus:
      - "P1 -> C: ISI-DISCONNECT (owner)"
      - "C -> P1: ISI-RELEASE"
  - between: [P2, C]
    from: 1s
    pdus:
      - "C -> P2: ISI-RELEASE"
