title: The talk time takes the floor from a key that is stuck

swmis:
  norway: {mni: 242-1}
  sweden: {mni: 240-1, policy: {talk_time: 10s}}
  finland: {mni: 244-1}

groups:
  - {id: 240-1-9000, attached: [norway, finland]}

steps:
  - {at: 0s, swmi: norway, do: call, user: 242-1-1001}
  - {at: 1s, swmi: finland, do: talk, user: 244-1-7}
  - {at: 11s, swmi: norway, do: speech, frames: 5}

expect:
  - "finland: talking (244-1-7, here) at 10s"
  - "finland: silence at 20s"

heard: {finland: 0}
