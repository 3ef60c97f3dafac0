title: A call's priority reaches every SwMI

swmis:
  norway: {mni: 242-1}
  sweden: {mni: 240-1}
  finland: {mni: 244-1}

groups:
  - {id: 240-1-9000, attached: [norway, finland]}

steps:
  - {at: 0s, swmi: norway, do: call, user: 242-1-1001, priority: pre-emptive 2}

expect:
  - "sweden: admission (pre-emptive 2)"
  - "finland: offer (pre-emptive 2)"
  - "sweden -> finland: ISI-CONNECT (pre-emptive)"
