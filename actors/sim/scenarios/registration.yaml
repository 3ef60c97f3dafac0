title: Full and normal registration, and what the counters refuse

swmis:
  sweden: {mni: 240-1}

subscribers:
  - {id: 240-1-1001}
  - {id: 240-1-1002, disabled: service}

steps:
  - {at: 0s, swmi: sweden, do: register terminal, user: 240-1-1001, cell: 1, counters: [0, 0, 0]}
  - {at: 1s, swmi: sweden, do: register terminal, user: 240-1-1001, cell: 3, counters: [1, 0, 2]}
  - {at: 2s, swmi: sweden, do: register terminal, user: 240-1-1001, cell: 2, counters: [1, 0, 1]}
  - {at: 3s, swmi: sweden, do: register terminal, user: 240-1-1001, cell: 4, counters: [9, 0, 3]}
  - {at: 4s, swmi: sweden, do: register terminal, user: 240-1-1001, cell: 4, counters: [0, 0, 0]}
  - {at: 5s, swmi: sweden, do: register terminal, user: 240-1-1001, cell: 5, counters: [2, 0, 1]}
  - {at: 6s, swmi: sweden, do: register terminal, user: 240-1-1002}
  - {at: 7s, swmi: sweden, do: unprovision, user: 240-1-1001}
  - {at: 8s, swmi: sweden, do: register terminal, user: 240-1-1001}
  - {at: 9s, swmi: sweden, do: unprovision, user: 240-1-1001, error: unknown subscriber}

expect:
  - "sweden: registered (cell 1, full) at 0s"
  - "sweden: registered (cell 3, normal) at 1s"
  - "sweden: terminal refused (stale) at 2s"
  - "sweden: terminal refused (full registration needed) at 3s"
  - "sweden: registered (cell 4, full) at 4s"
  - "sweden: registered (cell 5, normal) at 5s"
  - "sweden: terminal refused (240-1-1002, disabled) at 6s"
  - "sweden: terminal refused (240-1-1001, unknown subscriber) at 8s"
