title: A call is forwarded by the register, and then by a user who is busy

swmis:
  norway: {mni: 242-1}
  sweden: {mni: 240-1}
  finland: {mni: 244-1, rings: [silent]}

subscribers:
  - {id: 240-1-2001, forward_to: 244-1-3001}
  - {id: 240-1-2002}
  - {id: 244-1-3001}

steps:
  - {at: 0s, swmi: sweden, do: register terminal, user: 240-1-2002}
  - {at: 0s, swmi: finland, do: register terminal, user: 244-1-3001}
  - {at: 1s, swmi: norway, do: dial, user: 242-1-1001, to: 240-1-2001}
  - {at: 2s, swmi: finland, do: queue ring, user: 244-1-3001}
  - {at: 3s, swmi: finland, do: forward ring, user: 244-1-3001, to: 240-1-2002}
  - {at: 4s, swmi: norway, do: hang up, user: 242-1-1001}

expect:
  - "norway: redirected (244-1-3001)"
  - "finland: ring (244-1-3001, forwarded)"
  - "norway: proceeding (call queued) at 2s"
  - "finland: cleared (re-routed)"
  - "norway: redirected (240-1-2002)"
  - "norway: answered (240-1-2002) at 3s"
