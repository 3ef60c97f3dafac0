title: "Figure C.15: late entry of a SwMI into a connected call"

swmis:
  P1: {mni: 244-1, answers: [delay]}
  C: {mni: 240-1}
  P2: {mni: 238-1}

groups:
  - {id: 240-1-9000, attached: [P2]}

steps:
  # The call that is under way when the chart begins.
  - {at: 0s, swmi: P2, do: call, user: 238-1-1001}
  # The chart.
  - {at: 1s, swmi: C, do: attach, member: P1}
  - {at: 2s, swmi: P1, do: answer offer, say: accept}

until: 5s

exact:
  - between: [P1, C]
    from: 1s
    pdus:
      - "C -> P1: ISI-SETUP INITIATE (238-1-1001)"
      - "P1 -> C: ISI-DELAY"
      - "P1 -> C: ISI-SETUP ACKNOWLEDGE"
      - "C -> P1: ISI-CONNECT (not owner)"
  - between: [C, P2]
    from: 1s
    pdus: []
