title: "Figure 5.22: a demand to talk brings in another SwMI"

swmis:
  P2: {mni: 238-1}
  C: {mni: 240-1, policy: {late_entry_on_demand: true, wait_for_late_entry: true}}
  P1: {mni: 244-1}

groups:
  - {id: 240-1-9000, attached: [P1]}

steps:
  # The call that is under way when the chart begins.
  - {at: 0s, swmi: P1, do: call, user: 244-1-1001, listen_first: true}
  - {at: 500ms, swmi: C, do: attach, member: P2}
  # The chart.
  - {at: 1s, swmi: P1, do: talk, user: 244-1-1001}

until: 5s

exact:
  - between: [C, P1]
    from: 1s
    pdus:
      - "P1 -> C: ISI-TX DEMAND"
      - "C -> P1: ISI-TX GRANTED"
  - between: [P2, C]
    from: 1s
    pdus:
      - "C -> P2: ISI-SETUP INITIATE"
      - "P2 -> C: ISI-SETUP ACKNOWLEDGE"
      - "C -> P2: ISI-CONNECT"

expect:
  - "P2 -> C: ISI-SETUP ACKNOWLEDGE"
  - "C -> P1: ISI-TX GRANTED (granted)"
