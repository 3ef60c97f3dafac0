title: De-registration abroad and at home, and while the home is out of reach

swmis:
  norway: {mni: 242-1}
  sweden: {mni: 240-1}

subscribers:
  - {id: 240-1-1001}

steps:
  - {at: 0s, swmi: norway, do: register terminal, user: 240-1-1001}
  - {at: 3s, swmi: norway, do: deregister, user: 240-1-1001}
  - {at: 4s, swmi: norway, do: deregister, user: 240-1-1001}
  - {at: 5s, swmi: sweden, do: register terminal, user: 240-1-1001}
  - {at: 6s, swmi: sweden, do: deregister, user: 240-1-1001}
  - {at: 7s, swmi: norway, do: locate, user: 240-1-1001}
  - {at: 10s, swmi: norway, do: register terminal, user: 240-1-1001}
  - {at: 11s, do: cut, between: [norway, sweden]}
  - {at: 15s, swmi: norway, do: deregister, user: 240-1-1001}
  - {at: 20s, do: mend, between: [norway, sweden]}

expect:
  - "norway -> sweden: ISIMM-DE-REGISTRATION (240-1-1001) at 3s"
  - "sweden: migrated (deregistered) at 3s"
  - "norway: completed (deregistration, not registered) at 4s"
  - "sweden: completed (deregistration, done) at 6s"
  - "norway: completed (location, not registered) at 7s"
  - "norway: completed (deregistration, done) at 15s"
  - "sweden: migrated (deregistered)"
