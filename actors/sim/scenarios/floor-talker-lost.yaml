title: The floor is freed when the talker's SwMI is cut off

swmis:
  norway: {mni: 242-1}
  sweden: {mni: 240-1, policy: {talk_time: 30m}}
  finland: {mni: 244-1}

groups:
  - {id: 240-1-9000, attached: [norway, finland]}

steps:
  - {at: 0s, swmi: norway, do: call, user: 242-1-1001}
  - {at: 1s, do: cut, between: [norway, sweden]}

expect:
  - "norway: released (lost)"
  - "finland: released (timer expiry)"

exact:
  - between: [sweden, finland]
    from: 1s
    pdus:
      - "sweden -> finland: ISI-TX CEASED (242-1-1001)"
      - "sweden -> finland: ISI-RELEASE (timer expiry)"
