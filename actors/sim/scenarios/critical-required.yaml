title: A call that must reach its critical user ends without them

swmis:
  norway: {mni: 242-1}
  sweden: {mni: 240-1, policy: {require_critical_users: true}}
  finland: {mni: 244-1, answers: [reject]}

groups:
  - {id: 240-1-9000, attached: [norway, finland], critical: [244-1-7]}

steps:
  - {at: 0s, swmi: norway, do: call, user: 242-1-1001}

expect:
  - "finland -> sweden: ISI-REJECT"
  - "norway: released (critical user not reached)"

never:
  - "norway: connected"
