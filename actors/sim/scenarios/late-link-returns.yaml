title: A SwMI that lost its link is invited again when the link is back

swmis:
  norway: {mni: 242-1}
  sweden: {mni: 240-1}
  finland: {mni: 244-1}

groups:
  - {id: 240-1-9000, attached: [norway, finland]}

steps:
  - {at: 0s, swmi: norway, do: call, user: 242-1-1001}
  - {at: 1s, do: cut, between: [sweden, finland]}
  - {at: 100s, do: mend, between: [sweden, finland]}
  - {at: 105s, swmi: norway, do: speech, frames: 5}

until: 110s

expect:
  - "finland: link (240-1, down)"
  - "finland: released (lost)"
  - "finland: link (240-1, up)"
  - "finland: connected (granted to another, 242-1-1001)"

never:
  - "norway: released"

heard: {finland: 5}
