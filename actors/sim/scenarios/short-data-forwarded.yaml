title: A message is forwarded back to its sender's SwMI, and another runs out of hops

swmis:
  norway: {mni: 242-1}
  sweden: {mni: 240-1}
  finland: {mni: 244-1}

subscribers:
  - {id: 242-1-1}
  - {id: 242-1-2}
  - {id: 240-1-1, forward_to: 242-1-2}
  - {id: 240-1-2, forward_to: 244-1-2}
  - {id: 244-1-2, forward_to: 240-1-2}

steps:
  - {at: 0s, swmi: norway, do: register terminal, user: 242-1-1}
  - {at: 0s, swmi: norway, do: register terminal, user: 242-1-2}
  - {at: 1s, swmi: norway, do: message, user: 242-1-1, to: 240-1-1, data: 0c40/10}
  - {at: 2s, swmi: norway, do: message, user: 242-1-1, to: 240-1-2, status: 2}

expect:
  - "norway: message (242-1-1, to 242-1-2, 10 bits, hop 2) at 1s"
  - "norway: message outcome (message 1, accepted)"
  - "finland -> sweden: ISISDS-UNITDATA (hop 3)"
  - "norway: message outcome (message 2, too many hops)"
