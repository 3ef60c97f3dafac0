title: The sender hears why a message has not arrived

swmis:
  norway: {mni: 242-1}
  sweden: {mni: 240-1}

subscribers:
  - {id: 240-1-1}
  - {id: 240-1-2, withheld: [short data]}
  - {id: 240-1-3, forward_to: 240-1-4}
  - {id: 240-1-4, forward_to: 240-1-3}

steps:
  - {at: 0s, swmi: sweden, do: register terminal, user: 240-1-2}
  - {at: 1s, swmi: norway, do: message, user: 242-1-1001, to: 240-1-99, status: 1}
  - {at: 2s, swmi: norway, do: message, user: 242-1-1001, to: 240-1-1, status: 1}
  - {at: 3s, swmi: norway, do: message, user: 242-1-1001, to: 240-1-2, status: 1}
  - {at: 4s, swmi: norway, do: message, user: 242-1-1001, to: 240-1-3, status: 1}
  - {at: 5s, swmi: norway, do: message, user: 242-1-1001, to: 262-1-1, status: 1}
  # Norway speaks for a user of Sweden's who is not there.
  - {at: 6s, swmi: norway, do: message, user: 240-1-1, to: 240-1-2, status: 0}
  # An emergency passes the profile.
  - {at: 7s, swmi: norway, do: message, user: 242-1-1001, to: 240-1-2, status: 0}
  - {at: 8s, swmi: sweden, do: message, user: 240-1-2, to: 242-1-1001, status: 1, error: forbidden}
  - {at: 8s, swmi: norway, do: message, user: 242-1-1001, to: 240-1-2, octets: 256, error: invalid}
  - {at: 9s, swmi: sweden, do: peer, peer: norway, barred_services: [short data]}
  - {at: 10s, swmi: norway, do: message, user: 242-1-1001, to: 240-1-2, status: 0}
  - {at: 11s, swmi: sweden, do: message, user: 240-1-5, to: 242-1-1001, status: 1}
  - {at: 12s, do: cut, between: [norway, sweden]}
  - {at: 20s, swmi: norway, do: message, user: 242-1-1001, to: 240-1-2, status: 0}

expect:
  - "norway: message outcome (unknown identity) at 1s"
  - "norway: message outcome (unreachable) at 2s"
  - "norway: message outcome (not allowed) at 3s"
  - "norway: message outcome (unreachable) at 4s"
  - "norway: message outcome (no route) at 5s"
  - "norway: message outcome (not allowed) at 6s"
  - "sweden: message (242-1-1001, status 0) at 7s"
  - "norway: message outcome (barred) at 10s"
  - "sweden: message outcome (barred) at 11s"
  - "norway: message outcome (failed) at 25s"

never:
  - "sweden: message (status 1)"
  - "sweden: message (240-1-1)"
