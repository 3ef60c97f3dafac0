title: A peer without the private operation takes what fits, and the sender hears of what does not

swmis:
  norway: {mni: 242-1}
  sweden: {mni: 240-1}
  finland: {mni: 244-1, private_operation: 1.3.6.1.4.1.32473.1}

groups:
  - {id: 240-1-9000, attached: [sweden, finland]}

subscribers:
  - {id: 244-1-1}
  - {id: 240-1-1, forward_to: 244-1-1}

steps:
  - {at: 0s, swmi: finland, do: register terminal, user: 244-1-1}
  - {at: 2s, swmi: norway, do: message, user: 242-1-1001, to: 244-1-1, octets: 200}
  - {at: 3s, swmi: norway, do: message, user: 242-1-1001, to: 244-1-1, octets: 201}
  - {at: 4s, swmi: norway, do: message, user: 242-1-1001, to: 240-1-1, octets: 201}
  - {at: 5s, swmi: norway, do: message, user: 242-1-1001, group: 240-1-9000, octets: 201}

expect:
  - "finland: message (1600 bits)"
  - "norway: message outcome (message 1, accepted)"
  - "norway: message outcome (message 2, too long for the peer)"
  - "sweden -> finland: ISISDS-SEGMENT (first)"
  - "norway: message outcome (message 3, too long for the peer)"
  - "sweden: message (group 240-1-9000, 1608 bits)"
  - "norway: message outcome (message 4, partly accepted)"

never:
  - "finland: message (1608 bits)"

protocol_errors: {norway: 1, sweden: 2, finland: 3} # the rejected invokes, at each end
