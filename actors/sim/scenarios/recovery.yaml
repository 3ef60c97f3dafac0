title: A home, and then a visited network, loses its register and recovers it from its peer

swmis:
  norway: {mni: 242-1}
  sweden: {mni: 240-1}

groups:
  - {id: 240-1-9000}

subscribers:
  - {id: 240-1-1001, groups: [240-1-9000], bar_outgoing: all}

steps:
  - {at: 0s, swmi: norway, do: register terminal, user: 240-1-1001, cell: 7}
  - {at: 5s, swmi: sweden, do: lose register}
  - {at: 6s, swmi: sweden, do: locate, user: 240-1-1001}
  - {at: 7s, swmi: sweden, do: recover, peer: norway}
  - {at: 8s, swmi: sweden, do: locate, user: 240-1-1001}
  - {at: 9s, swmi: sweden, do: call, user: 240-1-5}
  - {at: 10s, swmi: sweden, do: release}
  - {at: 15s, swmi: norway, do: lose register}
  - {at: 16s, swmi: norway, do: recover, peer: sweden}
  - {at: 17s, swmi: sweden, do: locate, user: 240-1-1001}
  - {at: 18s, swmi: norway, do: call, user: 240-1-1001, error: forbidden}

expect:
  - "sweden: completed (location, not registered) at 6s"
  - "sweden -> norway: ISIMM-RECOVERY at 7s"
  - "sweden: migrated (240-1-1001, to 242-1)"
  - "sweden: located (in 242-1, cell 7, present) at 8s"
  - "norway: connected at 9s"
  - "sweden -> norway: ISIMM-PROFILE (restore) at 16s"
  - "norway: reconciled (240-1-1001)"
  - "sweden: located (in 242-1, inactive) at 17s"
