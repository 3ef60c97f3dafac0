title: RESTART of a link ends its part in a call, and the SwMI is invited again

swmis:
  norway: {mni: 242-1}
  sweden: {mni: 240-1}
  finland: {mni: 244-1}

groups:
  - {id: 240-1-9000, attached: [norway, finland]}

steps:
  - {at: 0s, swmi: norway, do: call, user: 242-1-1001}
  - {at: 1s, swmi: finland, do: restart, peer: sweden, timeslot: 9}
  - {at: 2s, swmi: finland, do: restart, peer: sweden}
  - {at: 4s, swmi: norway, do: speech, frames: 5}

until: 6s

expect:
  - "finland: released (lost) at 2s"
  - "finland: connected (granted to another, 242-1-1001) at 2s"

never:
  - "norway: released"

heard: {finland: 5}
