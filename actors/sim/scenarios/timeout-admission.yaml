title: A caller whom the application never admits is refused

swmis:
  norway: {mni: 242-1}
  sweden: {mni: 240-1, policy: {setup_time: 5s}, admissions: [silent]}
  finland: {mni: 244-1}

groups:
  - {id: 240-1-9000, attached: [norway, finland]}

steps:
  - {at: 0s, swmi: norway, do: call, user: 242-1-1001}

expect:
  - "norway: rejected at 5s"
  - "norway: released"

never:
  - "finland: offer"
