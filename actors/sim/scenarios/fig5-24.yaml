title: "Figures 5.24 to 5.25: a grant waits until the demanding SwMI has resources"

swmis:
  P2: {mni: 238-1, policy: {resources: temporary}}
  C: {mni: 240-1}
  P1: {mni: 244-1, policy: {resources: temporary}, reservations: [delay 2s]}

groups:
  - {id: 240-1-9000, attached: [P2, P1]}

steps:
  # The call that is under way when the chart begins.
  - {at: 0s, swmi: P1, do: call, user: 244-1-1001, listen_first: true}
  # The chart.
  - {at: 1s, swmi: P1, do: talk, user: 244-1-1001}

until: 5s

exact:
  - between: [C, P1]
    from: 1s
    pdus:
      - "P1 -> C: ISI-TX DEMAND"
      - "C -> P1: ISI-RESOURCE"
      - "P1 -> C: ISI-RESOURCE RESPONSE (delay)"
      - "P1 -> C: ISI-RESOURCE RESPONSE"
      - "C -> P1: ISI-TX GRANTED"
  - between: [P2, C]
    from: 1s
    pdus:
      - "C -> P2: ISI-RESOURCE"
      - "P2 -> C: ISI-RESOURCE RESPONSE (reserved)"
      - "C -> P2: ISI-TX CEASED"
      - "C -> P2: ISI-RESOURCE"
      - "P2 -> C: ISI-RESOURCE RESPONSE"
      - "C -> P2: ISI-TX GRANTED"

expect:
  - "P2: silence (delayed)"
  - "P1: talking (244-1-1001, here)"
