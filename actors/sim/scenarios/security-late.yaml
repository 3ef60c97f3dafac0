title: A SwMI that comes late cannot lower the security level

swmis:
  norway: {mni: 242-1}
  sweden: {mni: 240-1}
  finland: {mni: 244-1, answers: [{say: delay, for: 1s, security: class 2}]}

groups:
  - {id: 240-1-9000, attached: [norway, finland]}

steps:
  - {at: 0s, swmi: norway, do: call, user: 242-1-1001, security: class 3}

expect:
  - "norway: connected (class 3)"
  - "finland: released (called party lacks encryption)"

never:
  - "finland: connected"
