title: Late entry at the next demand to talk, which does not wait for it

swmis:
  norway: {mni: 242-1}
  sweden: {mni: 240-1, policy: {late_entry_on_demand: true}}
  finland: {mni: 244-1, answers: [accept 1s]}

groups:
  - {id: 240-1-9000, attached: [norway]}

steps:
  - {at: 0s, swmi: norway, do: call, user: 242-1-1001, listen_first: true}
  - {at: 1s, swmi: sweden, do: attach, member: finland}
  - {at: 3s, swmi: norway, do: talk, user: 242-1-1001}

expect:
  - "norway: talking (here) at 3s"
  - "finland: connected (granted to another, 242-1-1001) at 4s"

exact:
  - between: [sweden, finland]
    until: 3s
    pdus: []
