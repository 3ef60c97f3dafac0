title: The floor is freed when the talker's engine is closed

swmis:
  norway: {mni: 242-1}
  sweden: {mni: 240-1}
  finland: {mni: 244-1}

groups:
  - {id: 240-1-9000, attached: [norway, finland]}

steps:
  - {at: 0s, swmi: norway, do: call, user: 242-1-1001}
  - {at: 1s, swmi: norway, do: close}
  - {at: 2s, swmi: norway, do: talk, user: 242-1-1001, error: closed}

expect:
  - "finland: silence at 1s"
