title: A SwMI that answers with another communication type is left out

swmis:
  norway: {mni: 242-1, answers: [accept 200ms]}
  sweden: {mni: 240-1, policy: {require_same_service: true}}
  finland: {mni: 244-1, answers: [{say: accept, communication: point-to-multipoint}]}

groups:
  - {id: 240-1-9000, attached: [norway, finland]}

steps:
  - {at: 0s, swmi: norway, do: call, user: 242-1-1001, service: acknowledged}

expect:
  - "finland: released (traffic case incompatible)"
  - "norway: connected (acknowledged speech)"

never:
  - "finland: connected"
