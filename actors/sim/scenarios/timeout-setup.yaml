title: The set-up time runs out while every SwMI delays

swmis:
  norway: {mni: 242-1, answers: [delay]}
  sweden: {mni: 240-1, policy: {setup_time: 10s, announce_setup_time: true}}
  finland: {mni: 244-1, answers: [delay]}

groups:
  - {id: 240-1-9000, attached: [norway, finland]}

steps:
  - {at: 0s, swmi: norway, do: call, user: 242-1-1001}

expect:
  - "norway: progress (10 s)"
  - "sweden -> norway: ISI-RELEASE (complete, timer expiry) at 10s"

never:
  - "norway: connected"
