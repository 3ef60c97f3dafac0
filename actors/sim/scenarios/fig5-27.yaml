title: "Figure 5.27: a pre-emptive demand interrupts the talker"

swmis:
  P2: {mni: 238-1}
  C: {mni: 240-1}
  P1: {mni: 244-1}

groups:
  - {id: 240-1-9000, attached: [P2, P1]}

steps:
  # The call that is under way when the chart begins.
  - {at: 0s, swmi: P2, do: call, user: 238-1-1001}
  # The chart.
  - {at: 1s, swmi: P1, do: talk, user: 244-1-1001, priority: pre-emptive}

until: 5s

exact:
  - between: [C, P1]
    from: 1s
    pdus:
      - "P1 -> C: ISI-TX DEMAND (pre-emptive)"
      - "C -> P1: ISI-TX INTERRUPT"
  - between: [P2, C]
    from: 1s
    pdus:
      - "C -> P2: ISI-TX INTERRUPT"

expect:
  - "P1: talking (244-1-1001, here, interrupt)"
