title: An emergency demand and an emergency call pass a flood of long messages and routine set-ups

swmis:
  norway: {mni: 242-1}
  sweden: {mni: 240-1}

groups:
  - {id: 240-1-9000, attached: [norway, sweden]}
  - {id: 240-1-9001, attached: [norway, sweden]}
  - {id: 240-1-9100, attached: [norway, sweden]}

subscribers: [{id: 242-1-3}, {id: 240-1-3}]

steps:
  - {at: 0s, swmi: norway, do: register terminal, user: 242-1-3}
  - {at: 0s, swmi: sweden, do: register terminal, user: 240-1-3}
  - {at: 0s, swmi: norway, do: call, user: 242-1-1, group: 240-1-9000}
  - {at: 1s, swmi: norway, do: cease, user: 242-1-1, group: 240-1-9000}
  - {at: 2s, swmi: norway, do: message, user: 242-1-3, to: 240-1-3, octets: 255}
  - {at: 2s, swmi: norway, do: message, user: 242-1-3, to: 240-1-3, octets: 255}
  - {at: 2s, swmi: norway, do: message, user: 242-1-3, to: 240-1-3, octets: 255}
  - {at: 2s, swmi: norway, do: message, user: 242-1-3, to: 240-1-3, octets: 255}
  - {at: 2s, swmi: sweden, do: message, user: 240-1-3, to: 242-1-3, octets: 255}
  - {at: 2s, swmi: sweden, do: message, user: 240-1-3, to: 242-1-3, octets: 255}
  - {at: 2s, swmi: sweden, do: message, user: 240-1-3, to: 242-1-3, octets: 255}
  - {at: 2s, swmi: sweden, do: message, user: 240-1-3, to: 242-1-3, octets: 255}
  - {at: 2s, swmi: norway, do: calls, user: 242-1-3, group: 240-1-9100, count: 25}
  - {at: 2.1s, swmi: norway, do: talk, user: 242-1-1, group: 240-1-9000, priority: emergency}
  - {at: 2.2s, swmi: norway, do: call, user: 242-1-2, group: 240-1-9001, priority: emergency}
  - {at: 8s, swmi: sweden, do: release, group: 240-1-9000}
  - {at: 8s, swmi: sweden, do: release, group: 240-1-9001}

expect:
  - "norway: talking (242-1-1, here) at 2.1s"
  - "norway: connected (granted, 242-1-2) at 2.2s"
  - "norway: message outcome (accepted)"

never:
  - "norway: message outcome (failed)"
  - "sweden: message outcome (failed)"
