title: When the link under a call dies, the call moves to the peer's other link

swmis:
  norway: {mni: 242-1}
  sweden: {mni: 240-1}
  finland: {mni: 244-1}

links:
  - {between: [sweden, finland], count: 2}

groups:
  - {id: 240-1-9000, attached: [norway, finland]}

steps:
  - {at: 0s, swmi: norway, do: call, user: 242-1-1001}
  - {at: 1s, do: cut, between: [sweden, finland], link: 1}
  - {at: 4s, swmi: norway, do: speech, frames: 5}

until: 6s

expect:
  - "finland: released (lost) at 3s"
  - "finland: connected (granted to another, 242-1-1001)"

never:
  - "norway: released"

heard: {finland: 5}
