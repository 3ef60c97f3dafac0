title: "Figure 5.21: temporary resources are reserved before a grant"

swmis:
  P1: {mni: 244-1, policy: {resources: temporary}}
  C: {mni: 240-1}
  P2: {mni: 238-1, policy: {resources: temporary}}

groups:
  - {id: 240-1-9000, attached: [P1, P2]}

steps:
  # The call that is under way when the chart begins.
  - {at: 0s, swmi: P1, do: call, user: 244-1-1001, listen_first: true}
  # The chart.
  - {at: 1s, swmi: P2, do: talk, user: 238-1-1001}

until: 5s

exact:
  - between: [C, P2]
    from: 1s
    pdus:
      - "P2 -> C: ISI-TX DEMAND"
      - "C -> P2: ISI-RESOURCE"
      - "P2 -> C: ISI-RESOURCE RESPONSE"
      - "C -> P2: ISI-TX GRANTED"
  - between: [P1, C]
    from: 1s
    pdus:
      - "C -> P1: ISI-RESOURCE"
      - "P1 -> C: ISI-RESOURCE RESPONSE"
      - "C -> P1: ISI-TX GRANTED"

expect:
  - "P2: talking (238-1-1001, here)"
