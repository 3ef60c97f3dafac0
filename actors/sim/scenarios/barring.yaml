title: A visitor is barred from foreign groups, but for an emergency

swmis:
  norway: {mni: 242-1}
  sweden: {mni: 240-1}

groups:
  - {id: 242-1-9000, attached: [norway, sweden]}

subscribers:
  - {id: 240-1-1001}

steps:
  - {at: 0s, swmi: norway, do: register terminal, user: 240-1-1001}
  - {at: 1s, swmi: sweden, do: bar, user: 240-1-1001, outgoing: foreign}
  - {at: 2s, swmi: norway, do: call, user: 240-1-1001, error: forbidden}
  - {at: 3s, swmi: norway, do: call, user: 240-1-1001, priority: emergency}
  - {at: 4s, swmi: norway, do: cease, user: 240-1-1001}
  - {at: 5s, swmi: norway, do: talk, user: 240-1-1001, error: forbidden}
  - {at: 6s, swmi: sweden, do: bar, user: 240-1-1001}
  - {at: 7s, swmi: norway, do: talk, user: 240-1-1001}
  - {at: 8s, swmi: norway, do: release}

expect:
  - "norway: profile updated (240-1-1001) at 1s"
  - "norway: connected at 3s"
  - "norway: talking (240-1-1001) at 7s"
