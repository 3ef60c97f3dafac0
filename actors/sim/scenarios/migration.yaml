title: A subscriber moves through two networks and comes home

swmis:
  norway: {mni: 242-1}
  sweden: {mni: 240-1}
  finland: {mni: 244-1}

groups:
  - {id: 240-1-9000}

subscribers:
  - {id: 240-1-1001, groups: [240-1-9000]}
  - {id: 240-1-1002, withheld: [migration]}

steps:
  - {at: 0s, swmi: sweden, do: register terminal, user: 240-1-1001}
  - {at: 5s, swmi: norway, do: register terminal, user: 240-1-1001, cell: 7}
  - {at: 6s, swmi: finland, do: locate, user: 240-1-1001}
  - {at: 10s, swmi: finland, do: register terminal, user: 240-1-1001, cell: 3}
  - {at: 15s, swmi: sweden, do: register terminal, user: 240-1-1001, cell: 1}
  - {at: 16s, swmi: norway, do: locate, user: 240-1-1001}
  - {at: 20s, swmi: norway, do: register terminal, user: 240-1-1002}
  - {at: 21s, swmi: norway, do: register terminal, user: 240-1-1003}

expect:
  - "norway -> sweden: ISIMM-MIGRATION (240-1-1001) at 5s"
  - "sweden -> norway: ISIMM-PROFILE (240-1-1001)"
  - "sweden -> norway: ISIMM-MIGRATION RESPONSE"
  - "norway: registered (240-1-1001, cell 7)"
  - "norway: delivery (groups, 240-1-9000)"
  - "finland: located (240-1-1001, in 242-1, cell 7, present) at 6s"
  - "sweden -> norway: ISIMM-REMOVE SUBS (240-1-1001) at 10s"
  - "norway: visitor removed (240-1-1001, stale)"
  - "finland: visitor removed (240-1-1001, stale) at 15s"
  - "norway: located (240-1-1001, in 240-1, cell 1) at 16s"
  - "norway: terminal refused (240-1-1002, not allowed)"
  - "norway: terminal refused (240-1-1003, unknown subscriber)"

never:
  - "norway: registered (local)"
