title: A home that has lost its register has a dynamic assignment again only when it is repeated

swmis:
  norway: {mni: 242-1}
  sweden: {mni: 240-1}
  finland: {mni: 244-1}

groups:
  - {id: 242-1-9000}

subscribers:
  - {id: 240-1-1001, serial: 11112222}

steps:
  - {at: 0s, swmi: sweden, do: register terminal, user: 240-1-1001}
  - {at: 1s, swmi: norway, do: assign, user: 240-1-1001, group: 242-1-9000}
  - {at: 5s, swmi: sweden, do: lose register}
  - {at: 6s, swmi: sweden, do: recover, peer: norway}
  - {at: 7s, swmi: sweden, do: register terminal, user: 240-1-1001}
  - {at: 8s, swmi: sweden, do: attach terminal, user: 240-1-1001, prefers: 242-1-9000}
  - {at: 9s, swmi: norway, do: assign, user: 240-1-1001, group: 242-1-9000}
  - {at: 10s, swmi: sweden, do: attach terminal, user: 240-1-1001, prefers: 242-1-9000}

expect:
  - "sweden: terminal refused (not a member) at 8s"
  - "sweden: presence changed (prefers 242-1-9000) at 10s"
