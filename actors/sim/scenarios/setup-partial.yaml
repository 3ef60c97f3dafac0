title: A call connects without a SwMI that is not ready, and says so

swmis:
  norway: {mni: 242-1}
  sweden: {mni: 240-1}
  finland: {mni: 244-1, answers: [delay 2s]}

groups:
  - {id: 240-1-9000, attached: [norway, finland]}

steps:
  - {at: 0s, swmi: norway, do: call, user: 242-1-1001}

expect:
  - "norway: connected (granted, partial)"
  - "finland: connected at 2s"

never:
  - "finland: connected (partial)"
