title: A new definition brings the SwMI that it adds into the call, and leaves out one that has left

swmis:
  sweden: {mni: 240-1}
  norway: {mni: 242-1}
  finland: {mni: 244-1}

groups:
  - {id: 240-1-9000, attached: [sweden, norway]}

steps:
  - {at: 0s, swmi: sweden, do: call, user: 240-1-5}
  - {at: 1s, swmi: norway, do: leave}
  - {at: 2s, swmi: sweden, do: register, group: 240-1-9000, attached: [sweden, norway, finland]}
  - {at: 3s, swmi: sweden, do: speech, frames: 10}
  - {at: 5s, swmi: sweden, do: release}

expect:
  - "finland: connected at 2s"

heard: {finland: 10, norway: 0}
