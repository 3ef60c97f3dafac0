title: A group's home assigns it to a foreign subscriber who is in a third network

swmis:
  norway: {mni: 242-1}
  sweden: {mni: 240-1}
  finland: {mni: 244-1, consents: [reject]}

groups:
  - {id: 240-1-9000}

subscribers:
  - {id: 244-1-7}

steps:
  - {at: 0s, swmi: norway, do: register terminal, user: 244-1-7}
  - {at: 1s, swmi: sweden, do: assign, user: 244-1-7}
  - {at: 2s, swmi: sweden, do: assign, user: 244-1-7}
  - {at: 3s, swmi: sweden, do: assign, user: 244-1-7, withdraw: true}
  - {at: 4s, swmi: norway, do: assign, user: 244-1-7, error: unknown group}

expect:
  - "sweden: completed (assignment, not allowed) at 1s"
  - "norway: delivery (groups, 240-1-9000) at 2s"
  - "sweden: members changed (242-1, attached)"
  - "finland: consent (assignment, withdraws) at 3s"
  - "sweden: members changed (242-1, detached)"
