title: "A forwarded group: the caller ends up in the other group"

swmis:
  norway: {mni: 242-1}
  sweden: {mni: 240-1}
  finland: {mni: 244-1}

groups:
  - {id: 240-1-9000, attached: [norway], forward_to: 244-1-7000}
  - {id: 244-1-7000, attached: [finland]}

steps:
  - {at: 0s, swmi: norway, do: call, user: 242-1-1001, group: 240-1-9000}
  - {at: 1s, swmi: norway, do: cease, user: 242-1-1001, group: 244-1-7000}

expect:
  - "sweden -> norway: ISI-REROUTE (244-1-7000)"
  - "norway -> finland: ISI-ORIGINATING SETUP"
  - "norway: forwarded (244-1-7000)"
  - "norway: connected (granted)"
  - "finland: silence"
