title: A circuit mode data call

swmis:
  norway: {mni: 242-1}
  sweden: {mni: 240-1}
  finland: {mni: 244-1}

groups:
  - {id: 240-1-9000, attached: [norway, finland]}

steps:
  - {at: 0s, swmi: norway, do: call, user: 242-1-1001, service: {mode: TCH/4.8 N=4, slots: two slots}}
  - {at: 1s, swmi: norway, do: speech, frames: 20}

expect:
  - "finland: connected (point-to-multipoint TCH/4.8 N=4)"

heard: {finland: 20}
