title: An emergency caller gets the floor, although the policy would connect the call without them

swmis:
  sweden: {mni: 240-1, policy: {connect_when: any}}
  norway: {mni: 242-1}

groups:
  - {id: 240-1-9000, attached: [sweden, norway]}

steps:
  - {at: 0s, swmi: norway, do: call, user: 242-1-1001, priority: emergency}

until: 1s

expect:
  - "norway: connected (granted, 242-1-1001)"
