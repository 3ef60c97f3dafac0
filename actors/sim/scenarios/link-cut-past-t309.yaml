title: At T309 a SwMI that is cut off leaves the call, which goes on for the others

swmis:
  norway: {mni: 242-1}
  sweden: {mni: 240-1}
  finland: {mni: 244-1}
  denmark: {mni: 238-1}

groups:
  - {id: 240-1-9000, attached: [norway, finland, denmark]}

steps:
  - {at: 0s, swmi: norway, do: call, user: 242-1-1001}
  - {at: 1s, do: cut, between: [sweden, finland]}
  - {at: 8s, swmi: norway, do: speech, frames: 5}
  - {at: 10s, do: mend, between: [sweden, finland]}
  - {at: 12s, swmi: norway, do: speech, frames: 3}

until: 15s

expect:
  - "finland: released (lost) at 7s"
  - "finland: connected (granted to another, 242-1-1001) at 10s"

never:
  - "norway: released"
  - "denmark: released"

heard: {finland: 3, denmark: 8}
