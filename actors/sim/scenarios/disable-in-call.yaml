title: A user who is disabled loses the floor, the turn that they wait for, and their private calls

swmis:
  norway: {mni: 242-1}
  sweden: {mni: 240-1}

groups:
  - {id: 240-1-9000, attached: [norway, sweden]}

subscribers:
  - {id: 240-1-1}
  - {id: 240-1-2}
  - {id: 240-1-3}
  - {id: 240-1-4}
  - {id: 240-1-5}

steps:
  - {at: 0s, swmi: norway, do: register terminal, user: 240-1-1}
  - {at: 0s, swmi: sweden, do: register terminal, user: 240-1-2}
  - {at: 0s, swmi: sweden, do: register terminal, user: 240-1-3}
  - {at: 0s, swmi: norway, do: register terminal, user: 240-1-4}
  - {at: 0s, swmi: sweden, do: register terminal, user: 240-1-5}
  - {at: 1s, swmi: norway, do: call, user: 240-1-1}
  - {at: 2s, swmi: sweden, do: talk, user: 240-1-2}
  - {at: 3s, swmi: sweden, do: disable, user: 240-1-2}
  - {at: 4s, swmi: sweden, do: disable, user: 240-1-1}
  - {at: 5s, swmi: sweden, do: talk, user: 240-1-3}
  - {at: 6s, swmi: sweden, do: release}
  - {at: 7s, swmi: sweden, do: dial, user: 240-1-3, to: 240-1-4, duplex: true}
  - {at: 8s, swmi: sweden, do: disable, user: 240-1-4}
  - {at: 9s, swmi: sweden, do: dial, user: 240-1-3, to: 240-1-5}
  - {at: 10s, swmi: sweden, do: disable, user: 240-1-3}

expect:
  - "sweden: queued at 2s"
  - "sweden: refused (240-1-2) at 3s"
  - "norway: silence at 4s"
  - "sweden: talking (240-1-3) at 5s"
  - "sweden: answered at 7s"
  - "norway: cleared (traffic case not allowed) at 8s"
  - "sweden: answered at 9s"
  - "sweden: cleared (traffic case not allowed) at 10s"
