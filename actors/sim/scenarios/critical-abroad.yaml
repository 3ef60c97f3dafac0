title: A critical user and a dispatcher are sought where the register has them

swmis:
  norway: {mni: 242-1}
  sweden: {mni: 240-1, policy: {require_critical_users: true}}
  finland: {mni: 244-1, answers: [accept 2s]}

groups:
  - {id: 240-1-9000, attached: [sweden], critical: [240-1-1001], dispatcher: {user: 240-1-1002}}

subscribers:
  - {id: 240-1-1001, groups: [240-1-9000]}
  - {id: 240-1-1002}

steps:
  - {at: 0s, swmi: finland, do: register terminal, user: 240-1-1001}
  - {at: 0s, swmi: norway, do: register terminal, user: 240-1-1002}
  - {at: 1s, swmi: sweden, do: call, user: 240-1-5}
  - {at: 5s, swmi: sweden, do: release}

expect:
  - "norway: authorisation (dispatcher 240-1-1002)"
  - "finland: offer (critical 240-1-1001)"
  - "sweden: established at 3s"
