title: A RESTART that cannot reach the peer fails, and locks no timeslot

swmis:
  norway: {mni: 242-1}
  sweden: {mni: 240-1}
  finland: {mni: 244-1}

groups:
  - {id: 240-1-9000, attached: [norway, finland]}

steps:
  - {at: 0s, do: degrade, between: [sweden, finland], loss: 100%}
  - {at: 0s, swmi: sweden, do: restart, peer: finland, error: restart failed}
  - {at: 11s, do: degrade, between: [sweden, finland], loss: 0%}
  - {at: 25s, swmi: norway, do: call, user: 242-1-1001}
  - {at: 26s, swmi: norway, do: speech, frames: 5}

until: 28s

heard: {finland: 5}
