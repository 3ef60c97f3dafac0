title: A critical user is not reached, and the others are told

swmis:
  norway: {mni: 242-1}
  sweden: {mni: 240-1}
  finland: {mni: 244-1, answers: [reject]}

groups:
  - {id: 240-1-9000, attached: [norway, finland], critical: [244-1-7]}

steps:
  - {at: 0s, swmi: norway, do: call, user: 242-1-1001}

expect:
  - "finland -> sweden: ISI-REJECT"
  - "norway: connected (granted)"
  - "norway: updated (missing 244-1-7)"
