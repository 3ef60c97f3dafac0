title: "Two groups that are forwarded to each other: the caller is refused"

swmis:
  norway: {mni: 242-1}
  sweden: {mni: 240-1}
  finland: {mni: 244-1}

groups:
  - {id: 240-1-9000, forward_to: 244-1-7000}
  - {id: 244-1-7000, forward_to: 240-1-9000}

steps:
  - {at: 0s, swmi: norway, do: call, user: 242-1-1001, group: 240-1-9000}

expect:
  - "sweden -> norway: ISI-REROUTE"
  - "finland -> norway: ISI-REROUTE"
  - "sweden -> norway: ISI-REROUTE"
  - "norway: rejected"
  - "norway: released"

never:
  - "norway: offer"
