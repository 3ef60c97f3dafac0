title: The talker keeps the floor, and a user keeps their place, when their session moves to another link

swmis:
  norway: {mni: 242-1}
  sweden: {mni: 240-1, policy: {min_swmis: 2}}
  finland: {mni: 244-1}

links:
  - {between: [sweden, norway], count: 2}

groups:
  - {id: 240-1-9000, attached: [norway, finland]}

steps:
  - {at: 0s, swmi: norway, do: call, user: 242-1-1001}
  - {at: 500ms, swmi: norway, do: talk, user: 242-1-1002}
  - {at: 600ms, swmi: finland, do: talk, user: 244-1-7}
  - {at: 1s, do: cut, between: [sweden, norway], link: 1}
  - {at: 10s, swmi: norway, do: speech, frames: 5}
  - {at: 11s, swmi: norway, do: cease, user: 242-1-1001}
  - {at: 12s, swmi: norway, do: cease, user: 242-1-1002}

until: 13s

expect:
  - "norway: released (lost)"
  - "norway: talking (242-1-1001, here)"
  - "finland: talking (242-1-1002) at 11s"
  - "finland: talking (244-1-7, here) at 12s"

never:
  - "finland: silence"
  - "finland: released"

heard: {finland: 5}
