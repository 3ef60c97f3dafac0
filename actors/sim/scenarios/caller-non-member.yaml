title: "A caller who is not a member: their SwMI is in this call, and not in the next"

swmis:
  norway: {mni: 242-1}
  sweden: {mni: 240-1}
  finland: {mni: 244-1}

groups:
  - {id: 240-1-9000, attached: [finland]}

steps:
  - {at: 0s, swmi: norway, do: call, user: 242-1-1001, non_member: true}
  - {at: 1s, swmi: sweden, do: release}
  - {at: 2s, swmi: finland, do: call, user: 244-1-7}

expect:
  - "sweden: admission (242-1-1001, non-member)"
  - "norway: connected (granted)"
  - "norway: released"
  - "finland: connected (granted)"

exact:
  - between: [norway, sweden]
    from: 2s
    pdus: []
