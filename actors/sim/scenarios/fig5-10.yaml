title: "Figure 5.10: the SwMIs of an acknowledged call are polled"

swmis:
  P1: {mni: 244-1, polls: [3, 4]}
  C: {mni: 240-1, policy: {wait_for_all_responses: true}}
  P2: {mni: 238-1, polls: [7, {count: 6, after: 100ms}]}

groups:
  - {id: 240-1-9000, attached: [P1, P2]}

steps:
  # The call that is under way when the chart begins.
  - {at: 0s, swmi: P1, do: call, user: 244-1-1001, service: acknowledged}
  # The chart.
  - {at: 1s, swmi: C, do: poll}

until: 5s

exact:
  - between: [P1, C]
    from: 1s
    pdus:
      - "C -> P1: ISI-POLL USER"
      - "P1 -> C: ISI-POLL RESPONSE"
  - between: [C, P2]
    from: 1s
    pdus:
      - "C -> P2: ISI-POLL USER"
      - "P2 -> C: ISI-POLL RESPONSE"

expect:
  - "C: polled (244-1, 4)"
  - "C: polled (238-1, 6)"
