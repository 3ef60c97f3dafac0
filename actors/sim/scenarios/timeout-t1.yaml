title: "T1: a SwMI that delays for 30 s is released, and the call goes on"

swmis:
  norway: {mni: 242-1}
  sweden: {mni: 240-1}
  finland: {mni: 244-1, answers: [delay]}

groups:
  - {id: 240-1-9000, attached: [norway, finland]}

steps:
  - {at: 0s, swmi: norway, do: call, user: 242-1-1001}

until: 40s

expect:
  - "finland -> sweden: ISI-DELAY"
  - "norway: connected"
  - "sweden -> finland: ISI-RELEASE (partial, timer expiry) at 30s"
  - "finland: released (timer expiry)"

never:
  - "norway: released"
