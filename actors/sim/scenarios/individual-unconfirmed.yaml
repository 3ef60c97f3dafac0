title: A CONNECT that cannot be read, and a SETUP whose answers cannot, end at their timers

swmis:
  norway: {mni: 242-1}
  sweden: {mni: 240-1, rings: [answer 1s, silent]}

subscribers:
  - {id: 240-1-2001}

steps:
  - {at: 0s, swmi: sweden, do: register terminal, user: 240-1-2001}
  - {at: 1s, swmi: norway, do: dial, user: 242-1-1001, to: 240-1-2001}
  - {at: 1500ms, do: garble, from: sweden, to: norway}
  - {at: 10s, do: garble, from: sweden, to: norway}
  - {at: 10s, swmi: norway, do: dial, user: 242-1-1001, to: 240-1-2001}

expect:
  - "sweden: cleared (air interface timer expiry) at 7s"
  - "norway: cleared (no route) at 25s"

protocol_errors: {norway: 2, sweden: 2}
