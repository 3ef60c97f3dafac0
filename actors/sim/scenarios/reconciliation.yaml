title: Local registrations while the home is out of reach, and a late one that does not move the subscriber back

swmis:
  norway: {mni: 242-1}
  sweden: {mni: 240-1}
  finland: {mni: 244-1}

subscribers:
  - {id: 240-1-1001}
  - {id: 240-1-1002}

steps:
  - {at: 0s, do: cut, between: [norway, sweden]}
  - {at: 2s, swmi: norway, do: register terminal, user: 240-1-1001}
  - {at: 3s, swmi: norway, do: register terminal, user: 240-1-1002}
  - {at: 4s, swmi: sweden, do: disable, user: 240-1-1002}
  - {at: 10s, swmi: finland, do: register terminal, user: 240-1-1001}
  - {at: 20s, do: mend, between: [norway, sweden]}
  - {at: 40s, swmi: sweden, do: locate, user: 240-1-1001}
  - {at: 41s, swmi: sweden, do: locate, user: 240-1-1002}
  - {at: 42s, swmi: norway, do: deregister, user: 240-1-1001}

expect:
  - "norway: registered (240-1-1001, local) at 2s"
  - "norway: registered (240-1-1002, local) at 3s"
  - "norway: order delivered (240-1-1002, disable traffic)"
  - "sweden: located (240-1-1001, in 244-1) at 40s"
  - "sweden: located (240-1-1002, in 242-1) at 41s"
  - "norway: completed (deregistration, not registered) at 42s"

never:
  - "sweden: migrated (240-1-1001, to 242-1)"
  - "finland: visitor removed"
