title: A group that its home does not know, and a home that no link reaches

swmis:
  norway: {mni: 242-1}
  sweden: {mni: 240-1}
  finland: {mni: 244-1}

links:
  - {between: [norway, finland], count: 0}

groups:
  - {id: 240-1-9000, attached: [norway]}
  - {id: 244-1-7000, attached: [norway]}

steps:
  - {at: 0s, swmi: norway, do: call, user: 242-1-1001, group: 240-1-1234}
  - {at: 1s, swmi: norway, do: call, user: 242-1-1001, group: 244-1-7000, error: no route}
  - {at: 2s, swmi: sweden, do: unregister, group: 240-1-9000}
  - {at: 3s, swmi: norway, do: call, user: 242-1-1001, group: 240-1-9000}
  - {at: 4s, swmi: sweden, do: register, group: 240-1-1234, attached: [norway]}
  - {at: 5s, swmi: norway, do: call, user: 242-1-1001, group: 240-1-1234}

expect:
  - "norway: rejected (unknown group)"
  - "norway: error (no route)"
  - "norway: rejected (unknown group)"
  - "norway: connected (granted)"
