title: With one of two links cut, a call takes the other

swmis:
  norway: {mni: 242-1}
  sweden: {mni: 240-1}
  finland: {mni: 244-1}

links:
  - {between: [norway, sweden], count: 2}

groups:
  - {id: 240-1-9000, attached: [norway, finland]}

steps:
  - {at: 0s, do: cut, between: [norway, sweden], link: 1}
  - {at: 1s, swmi: norway, do: call, user: 242-1-1001}
  - {at: 2s, swmi: norway, do: speech, frames: 5}

expect:
  - "norway: connected (granted) at 1s"

heard: {finland: 5}
