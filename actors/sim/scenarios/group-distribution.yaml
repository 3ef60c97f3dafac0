title: A terminal gets all of its groups when they change, and local ones when it enters

swmis:
  norway: {mni: 242-1}
  sweden: {mni: 240-1}

groups:
  - {id: 240-1-9000}
  - {id: 240-1-9001}
  - {id: 242-1-50}

subscribers:
  - {id: 240-1-1001, groups: [240-1-9000]}

steps:
  - {at: 0s, swmi: norway, do: local groups, user: 240-1-1001, groups: [242-1-50]}
  - {at: 1s, swmi: sweden, do: register terminal, user: 240-1-1001, cell: 1}
  - {at: 2s, swmi: sweden, do: register terminal, user: 240-1-1001, cell: 2, roaming: true}
  - {at: 3s, swmi: sweden, do: provision, user: 240-1-1001, groups: [240-1-9000, 240-1-9001]}
  - {at: 4s, swmi: sweden, do: detach terminal, user: 240-1-1001}
  - {at: 5s, swmi: sweden, do: provision, user: 240-1-1001, groups: [240-1-9001]}
  - {at: 6s, swmi: sweden, do: attach terminal, user: 240-1-1001}
  - {at: 7s, swmi: norway, do: register terminal, user: 240-1-1001}
  - {at: 9s, swmi: norway, do: attach terminal, user: 240-1-1001, prefers: 242-1-50}

expect:
  - "sweden: delivery (groups, 240-1-9000) at 1s"
  - "sweden: delivery (groups, 240-1-9000, 240-1-9001) at 3s"
  - "sweden: delivery (groups, 240-1-9001) at 6s"
  - "norway: delivery (groups, 240-1-9001, local 242-1-50)"
  - "norway: presence changed (prefers 242-1-50) at 9s"

never:
  - "sweden: delivery at 2s"
  - "sweden: delivery at 5s"
  - "sweden: delivery (240-1-9000) at 6s"
