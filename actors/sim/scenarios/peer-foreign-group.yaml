title: A SwMI that names another's group only includes it in a call of its own, and that group's call goes on

swmis:
  norway: {mni: 242-1}
  sweden: {mni: 240-1}
  finland: {mni: 244-1}

groups:
  - {id: 240-1-9000, attached: [norway]}
  - {id: 244-1-9000, attached: [finland]}

steps:
  - {at: 0s, swmi: norway, do: call, user: 242-1-1001, group: 240-1-9000}
  - {at: 1s, swmi: finland, do: call, user: 244-1-7, group: 244-1-9000}
  - {at: 2s, swmi: finland, do: include, group: 244-1-9000, member: norway, users: 240-1-9000}
  - {at: 3s, swmi: norway, do: cease, user: 242-1-1001, group: 240-1-9000}

expect:
  - "norway: offer (244-1-9000, includes 240-1-9000)"
  - "norway -> sweden: ISI-TX CEASED at 3s"

never:
  - "norway: released (pre-empted)"
