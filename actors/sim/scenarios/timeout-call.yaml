title: The call time ends a call in which somebody talks

swmis:
  norway: {mni: 242-1}
  sweden: {mni: 240-1, policy: {call_time: 45s}}
  finland: {mni: 244-1}

groups:
  - {id: 240-1-9000, attached: [norway, finland]}

steps:
  - {at: 0s, swmi: norway, do: call, user: 242-1-1001}

expect:
  - "sweden: ended (timer expiry) at 45s"
  - "norway: released (timer expiry)"
