title: A link that reorders and duplicates frames is not reset

swmis:
  norway: {mni: 242-1}
  sweden: {mni: 240-1}

links:
  - {between: [norway, sweden], jitter: 30ms, duplication: 30%}

groups:
  - {id: 240-1-9000, attached: [norway, sweden]}
  - {id: 240-1-9001, attached: [norway, sweden]}

steps:
  - {at: 0s, swmi: norway, do: call, user: 242-1-1001, group: 240-1-9000}
  - {at: 0s, swmi: norway, do: call, user: 242-1-1002, group: 240-1-9001}
  - {at: 2s, swmi: sweden, do: talk, user: 240-1-2001, group: 240-1-9000}
  - {at: 3s, swmi: norway, do: cease, user: 242-1-1001, group: 240-1-9000}

until: 5s

expect:
  - "norway: connected (granted)"
  - "norway: connected (granted)"
  - "norway: talking (240-1-2001) at 3s"

never:
  - "norway: released"
  - "norway: rejected"
