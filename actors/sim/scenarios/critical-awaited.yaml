title: The call waits for the SwMI of a critical user

swmis:
  norway: {mni: 242-1}
  sweden: {mni: 240-1}
  finland: {mni: 244-1, answers: [delay 3s]}

groups:
  - {id: 240-1-9000, attached: [norway, finland], critical: [244-1-7]}

steps:
  - {at: 0s, swmi: norway, do: call, user: 242-1-1001}

expect:
  - "finland: offer (critical 244-1-7)"
  - "norway: held"
  - "norway: connected (granted) at 3s"
