title: A call outlives the loss of its data link, if that is back within T309

swmis:
  norway: {mni: 242-1}
  sweden: {mni: 240-1}
  finland: {mni: 244-1}

groups:
  - {id: 240-1-9000, attached: [norway, finland]}

steps:
  - {at: 0s, swmi: norway, do: call, user: 242-1-1001}
  - {at: 1s, do: cut, between: [sweden, finland]}
  - {at: 6500ms, do: mend, between: [sweden, finland]}
  - {at: 9s, swmi: norway, do: speech, frames: 5}

until: 15s

expect:
  - "finland: link (down) at 1s"
  - "finland: link (up) at 6500ms"

never:
  - "finland: released"

heard: {finland: 5}
