title: A user who goes leaves the queue, and a set-up for nobody else is withdrawn

swmis:
  norway: {mni: 242-1}
  sweden: {mni: 240-1, policy: {connect_when: originator-and-another}, answers: [accept, accept 3s, accept 3s]}

groups:
  - {id: 240-1-9000, attached: [norway, sweden]}

subscribers:
  - {id: 242-1-1}
  - {id: 242-1-2}

steps:
  - {at: 0s, swmi: norway, do: register terminal, user: 242-1-1}
  - {at: 0s, swmi: norway, do: register terminal, user: 242-1-2}
  - {at: 1s, swmi: sweden, do: call, user: 240-1-9}
  - {at: 2s, swmi: norway, do: talk, user: 242-1-1}
  - {at: 3s, swmi: norway, do: detach terminal, user: 242-1-1}
  - {at: 4s, swmi: sweden, do: cease, user: 240-1-9}
  - {at: 5s, swmi: sweden, do: release}
  - {at: 10s, swmi: norway, do: call, user: 242-1-2}
  - {at: 11s, swmi: norway, do: deregister, user: 242-1-2}
  # A caller who ceases during the set-up does not keep the floor that the connection gives them.
  - {at: 20s, swmi: norway, do: call, user: 242-1-3}
  - {at: 21s, swmi: norway, do: cease, user: 242-1-3}
  # Nor does one who hangs up just after the connection.
  - {at: 24s, swmi: sweden, do: release}
  - {at: 25s, swmi: norway, do: call, user: 242-1-4}
  - {at: 26s, swmi: norway, do: withdraw}

expect:
  - "norway: queued (242-1-1) at 2s"
  - "norway: refused (242-1-1) at 3s"
  - "norway: silence at 4s"
  - "norway: released at 11s"
  - "sweden: silence at 23s"
  - "sweden: silence at 26s"
never:
  - "norway: talking (242-1-1)"
  - "norway: connected (242-1-2)"
