title: An emergency call takes the timeslot of the call with the lowest retention value, of either kind

swmis:
  norway: {mni: 242-1}
  sweden: {mni: 240-1}

groups:
  - {id: 240-1-100, attached: [norway, sweden]}

subscribers:
  - {id: 240-1-2001}
  - {id: 240-1-2002}

steps:
  - {at: 0s, swmi: sweden, do: register terminal, user: 240-1-2001}
  - {at: 0s, swmi: sweden, do: register terminal, user: 240-1-2002}
  - {at: 1s, swmi: norway, do: dial, user: 242-1-1001, to: 240-1-2001, priority: 2}
  - {at: 1s, swmi: norway, do: dial, user: 242-1-1002, to: 240-1-2002, priority: 1}
  - {at: 2s, swmi: norway, do: retain in, user: 242-1-1002, value: 9}
  - {at: 2s, swmi: norway, do: calls, user: 242-1-1, count: 28, priority: 5}
  - {at: 4s, swmi: norway, do: dial, user: 242-1-1003, to: 240-1-2001, priority: 11}
  - {at: 5s, swmi: norway, do: dial, user: 242-1-1003, to: 240-1-2001, priority: emergency}
  - {at: 6s, swmi: norway, do: dial, user: 242-1-1004, to: 240-1-2001, priority: emergency}

until: 7s

expect:
  - "norway: cleared (no route, lost) at 4s"
  - "sweden: cleared (pre-empted) at 5s"
  - "sweden: answered (242-1-1003) at 5s"
  - "norway: released at 6s"
  - "sweden: answered (242-1-1004) at 6s"

never:
  - "sweden: cleared at 6s"
