title: The called SwMI refuses a user who is unknown, away, barred, disabled or busy

swmis:
  norway: {mni: 242-1}
  sweden:
    mni: 240-1
    rings: [{say: reject, cause: called party busy}, panic]
    policy: {min_security: class 2}

subscribers:
  - {id: 240-1-2001}
  - {id: 240-1-2002}
  - {id: 240-1-2003, bar_incoming: foreign}
  - {id: 240-1-2004, disabled: traffic}
  - {id: 240-1-2005, withheld: [duplex]}

steps:
  - {at: 0s, swmi: sweden, do: register terminal, user: 240-1-2001}
  - {at: 0s, swmi: sweden, do: register terminal, user: 240-1-2003}
  - {at: 0s, swmi: sweden, do: register terminal, user: 240-1-2005}
  - {at: 1s, swmi: norway, do: dial, user: 242-1-1001, to: 240-1-999, security: class 2}
  - {at: 2s, swmi: norway, do: dial, user: 242-1-1001, to: 240-1-2002, security: class 2}
  - {at: 3s, swmi: norway, do: dial, user: 242-1-1001, to: 240-1-2003, security: class 2}
  - {at: 4s, swmi: norway, do: dial, user: 242-1-1001, to: 240-1-2004, security: class 2}
  - {at: 5s, swmi: norway, do: dial, user: 242-1-1001, to: 240-1-2005, security: class 2, duplex: true}
  - {at: 6s, swmi: norway, do: dial, user: 242-1-1001, to: 240-1-2001}
  - {at: 7s, swmi: norway, do: dial, user: 242-1-1001, to: 240-1-2001, security: class 2}
  - {at: 8s, swmi: norway, do: dial, user: 242-1-1001, to: 240-1-2001, security: class 2}
  # Sweden knows that this caller is not in Norway.
  - {at: 9s, swmi: norway, do: dial, user: 240-1-2005, to: 240-1-2001, security: class 2}
  # An emergency call passes barring.
  - {at: 10s, swmi: norway, do: dial, user: 242-1-1001, to: 240-1-2003, security: class 2, priority: emergency}
  - {at: 11s, swmi: norway, do: hang up, user: 242-1-1001}

expect:
  - "norway: cleared (unknown TETRA identity) at 1s"
  - "norway: cleared (called party unreachable) at 2s"
  - "norway: cleared (traffic case not allowed) at 3s"
  - "norway: cleared (traffic case not allowed) at 4s"
  - "norway: cleared (traffic case not allowed) at 5s"
  - "norway: cleared (security level) at 6s"
  - "norway: cleared (called party busy) at 7s"
  - "norway: cleared (rejected by terminating SwMI) at 8s"
  - "norway: cleared (rejected by terminating SwMI) at 9s"
  - "norway: answered (240-1-2003) at 10s"

panics: {sweden: 1}
