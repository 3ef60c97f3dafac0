title: A call outlives a short loss of its link

swmis:
  norway: {mni: 242-1}
  sweden: {mni: 240-1}
  finland: {mni: 244-1}

groups:
  - {id: 240-1-9000, attached: [norway, finland]}

steps:
  - {at: 0s, swmi: norway, do: call, user: 242-1-1001}
  - {at: 1s, do: cut, between: [sweden, finland]}
  - {at: 2s, do: mend, between: [sweden, finland]}
  - {at: 5s, swmi: norway, do: speech, frames: 5}
  - {at: 6s, swmi: norway, do: cease, user: 242-1-1001}

until: 10s

expect:
  - "finland: link (down)"
  - "finland: link (up)"
  - "finland: silence at 6s"

never:
  - "finland: released"

heard: {finland: 5}
