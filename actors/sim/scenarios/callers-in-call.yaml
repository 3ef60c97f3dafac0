title: A caller in a connected SwMI asks for the floor instead (6.5.2.8.3)

swmis:
  norway: {mni: 242-1}
  sweden: {mni: 240-1}
  finland: {mni: 244-1}

groups:
  - {id: 240-1-9000, attached: [norway, finland]}

steps:
  - {at: 0s, swmi: norway, do: call, user: 242-1-1001}
  - {at: 1s, swmi: finland, do: call, user: 244-1-7}
  - {at: 2s, swmi: norway, do: cease, user: 242-1-1001}

expect:
  - "finland: talking (244-1-7, here)"

exact:
  - between: [finland, sweden]
    from: 1s
    until: 2s
    pdus:
      - "finland -> sweden: ISI-TX DEMAND (244-1-7)"
      - "sweden -> finland: ISI-TX GRANTED (queued)"
