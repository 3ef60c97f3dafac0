title: A visitor forwards their calls, and cancels that at home

swmis:
  norway: {mni: 242-1}
  sweden: {mni: 240-1}
  finland: {mni: 244-1}

subscribers:
  - {id: 240-1-1001}
  - {id: 240-1-1002}
  - {id: 240-1-1003, withheld: [forwarding]}

steps:
  - {at: 0s, swmi: norway, do: register terminal, user: 240-1-1001}
  - {at: 0s, swmi: sweden, do: register terminal, user: 240-1-1002}
  - {at: 0s, swmi: sweden, do: register terminal, user: 240-1-1003}
  - {at: 1s, swmi: finland, do: forward, user: 240-1-1001, to: 244-1-7}
  - {at: 2s, swmi: norway, do: forward, user: 240-1-1001, to: 240-1-1999}
  - {at: 3s, swmi: norway, do: forward, user: 240-1-1001, to: 240-1-1002}
  - {at: 4s, swmi: norway, do: forward, user: 240-1-1001, to: 244-1-7}
  - {at: 5s, swmi: finland, do: dial, user: 244-1-7, to: 240-1-1001}
  - {at: 6s, swmi: finland, do: hang up, user: 244-1-7}
  - {at: 7s, swmi: sweden, do: forward, user: 240-1-1003, to: 240-1-1002}
  - {at: 8s, swmi: sweden, do: register terminal, user: 240-1-1001}
  - {at: 9s, swmi: sweden, do: forward, user: 240-1-1001}
  - {at: 10s, swmi: sweden, do: forward, user: 240-1-1001, to: 244-1-7}

expect:
  - "finland: completed (forwarding, not registered) at 1s"
  - "norway: completed (forwarding, unknown subscriber) at 2s"
  - "sweden -> norway: ISIMM-PROFILE (forwarded) at 3s"
  - "norway: completed (forwarding, already forwarded) at 4s"
  - "finland: redirected (240-1-1002) at 5s"
  - "sweden: completed (forwarding, 240-1-1003, not allowed) at 7s"
  - "sweden: completed (forwarding, done) at 9s"
  - "sweden: completed (forwarding, done) at 10s"
