title: "Figure C.24: grant, refusal, queue, withdrawal, hand-over and pre-emption"

swmis:
  P1: {mni: 244-1}
  C: {mni: 240-1, policy: {queue_limit: 1}}
  P2: {mni: 238-1}

groups:
  - {id: 240-1-9000, attached: [P1, C, P2]}

steps:
  # The call that is under way when the chart begins.
  - {at: 0s, swmi: P2, do: call, user: 238-1-1001}
  # The chart.
  - {at: 1s, swmi: P2, do: cease, user: 238-1-1001}
  - {at: 2s, swmi: P1, do: talk, user: 244-1-1001}
  # A user of C fills the queue for a while.
  - {at: 2.5s, swmi: C, do: talk, user: 240-1-1001}
  - {at: 3s, swmi: P2, do: talk, user: 238-1-1001}
  - {at: 3.5s, swmi: C, do: cease, user: 240-1-1001}
  - {at: 4s, swmi: P2, do: talk, user: 238-1-1001}
  - {at: 5s, swmi: P2, do: cease, user: 238-1-1001}
  - {at: 6s, swmi: P2, do: talk, user: 238-1-1001}
  - {at: 7s, swmi: P1, do: cease, user: 244-1-1001}
  - {at: 8s, swmi: P1, do: talk, user: 244-1-1001, priority: pre-emptive}
  - {at: 9s, swmi: P1, do: cease, user: 244-1-1001}

until: 10s

exact:
  - between: [C, P2]
    from: 1s
    pdus:
      - "P2 -> C: ISI-TX CEASED"
      - "C -> P2: ISI-TX CEASED"
      - "C -> P2: ISI-TX GRANTED (granted to another)"
      - "P2 -> C: ISI-TX DEMAND"
      - "C -> P2: ISI-TX GRANTED (not granted)"
      - "P2 -> C: ISI-TX DEMAND"
      - "C -> P2: ISI-TX GRANTED (queued)"
      - "P2 -> C: ISI-TX CEASED"
      - "P2 -> C: ISI-TX DEMAND"
      - "C -> P2: ISI-TX GRANTED (queued)"
      - "C -> P2: ISI-TX GRANTED (granted)"
      - "C -> P2: ISI-TX INTERRUPT (granted to another)"
      - "C -> P2: ISI-TX CEASED"
  - between: [P1, C]
    from: 1s
    pdus:
      - "C -> P1: ISI-TX CEASED"
      - "P1 -> C: ISI-TX DEMAND"
      - "C -> P1: ISI-TX GRANTED (granted)"
      - "P1 -> C: ISI-TX CEASED"
      - "C -> P1: ISI-TX GRANTED (granted to another)"
      - "P1 -> C: ISI-TX DEMAND (pre-emptive)"
      - "C -> P1: ISI-TX INTERRUPT (granted)"
      - "P1 -> C: ISI-TX CEASED"
      - "C -> P1: ISI-TX CEASED"
