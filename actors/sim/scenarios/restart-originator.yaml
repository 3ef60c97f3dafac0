title: A caller's SwMI that is closed frees the floor, and is back though it is not attached

swmis:
  norway: {mni: 242-1}
  sweden: {mni: 240-1}
  finland: {mni: 244-1}

groups:
  - {id: 240-1-9000, attached: [finland]}

steps:
  - {at: 0s, swmi: norway, do: call, user: 242-1-1001}
  - {at: 1s, swmi: finland, do: talk, user: 244-1-7}
  - {at: 2s, swmi: norway, do: close}
  - {at: 30s, swmi: norway, do: start}
  - {at: 33s, swmi: finland, do: speech, frames: 5}
  - {at: 35s, swmi: sweden, do: release}

expect:
  - "finland: talking (244-1-7, here) at 2s"
  - "norway: connected (granted to another, 244-1-7)"

heard: {norway: 5}
