title: A SwMI whose link is down at the set-up is invited when the link comes up

swmis:
  norway: {mni: 242-1}
  sweden: {mni: 240-1, policy: {connect_when: all}}
  finland: {mni: 244-1}

groups:
  - {id: 240-1-9000, attached: [norway, finland]}

steps:
  - {at: 0s, do: cut, between: [sweden, finland]}
  - {at: 1s, swmi: norway, do: call, user: 242-1-1001}
  - {at: 5s, do: mend, between: [sweden, finland]}

expect:
  - "norway: connected (granted) at 1s"
  - "finland: connected (granted to another)"
