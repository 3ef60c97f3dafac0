title: A caller hangs up while waiting for admission

swmis:
  norway: {mni: 242-1}
  sweden: {mni: 240-1, admissions: [queue]}
  finland: {mni: 244-1}

groups:
  - {id: 240-1-9000, attached: [norway, finland]}

steps:
  - {at: 0s, swmi: norway, do: call, user: 242-1-1001}
  - {at: 1s, swmi: norway, do: withdraw}
  - {at: 2s, swmi: sweden, do: answer admission, say: admit}

expect:
  - "norway: progress (call queued)"
  - "norway: released at 1s"

never:
  - "finland: offer"
  - "sweden: established"
