title: A SwMI cannot cease another's talker

swmis:
  norway: {mni: 242-1}
  sweden: {mni: 240-1}
  finland: {mni: 244-1}

groups:
  - {id: 240-1-9000, attached: [norway, finland]}

steps:
  - {at: 0s, swmi: norway, do: call, user: 242-1-1001}
  - {at: 1s, swmi: finland, do: cease, user: 242-1-1001}
  - {at: 2s, swmi: norway, do: speech, frames: 5}

until: 3s

expect:
  - "finland -> sweden: ISI-TX CEASED (242-1-1001)"

never:
  - "norway: silence"

heard: {finland: 5}
