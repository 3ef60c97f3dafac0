title: The caller's SwMI refuses a call that is barred, insecure or has no route; so does a peer that bars it

swmis:
  norway: {mni: 242-1, policy: {min_security: class 2}}
  sweden: {mni: 240-1, rings: [{security: class 1}]}

subscribers:
  - {id: 240-1-2001}
  - {id: 242-1-1002, bar_outgoing: foreign}
  - {id: 242-1-1003, forward_to: 240-1-2001}

steps:
  - {at: 0s, swmi: sweden, do: register terminal, user: 240-1-2001}
  - {at: 1s, swmi: norway, do: dial, user: 242-1-1002, to: 240-1-2001, security: class 2, error: forbidden}
  - {at: 2s, swmi: norway, do: dial, user: 242-1-1002, to: 242-1-1003, security: class 2}
  - {at: 3s, swmi: norway, do: dial, user: 242-1-1001, to: 238-1-1, security: class 2}
  - {at: 4s, swmi: norway, do: dial, user: 242-1-1001, to: 240-1-2001}
  - {at: 5s, swmi: norway, do: dial, user: 242-1-1001, to: 240-1-2001, security: class 2}
  - {at: 6s, swmi: sweden, do: peer, peer: norway, barred_services: [individual call]}
  - {at: 6s, swmi: norway, do: dial, user: 242-1-1001, to: 240-1-2001, security: class 2}
  - {at: 7s, swmi: norway, do: peer, peer: sweden, barred_services: [individual call]}
  - {at: 7s, swmi: norway, do: dial, user: 242-1-1001, to: 240-1-2001, security: class 2}
  - {at: 8s, swmi: norway, do: dial, user: 242-1-1001, to: 242-1-1001, error: invalid}

expect:
  - "norway: cleared (traffic case not allowed) at 2s"
  - "norway: cleared (no route) at 3s"
  - "norway: cleared (security level) at 4s"
  - "sweden: cleared (security level) at 5s"
  - "norway: cleared (traffic case not allowed) at 6s"
  - "norway: cleared (rejected by originating SwMI) at 7s"

never:
  - "norway: answered"
