title: An emergency raises a channel that stands at a lower priority to that of a crisis, even from a broadcast

swmis:
  paris: {mni: 208-1, technology: TETRAPOL, emergency: {rules: [{crisis: 208-2-500}]}}
  lyon: {mni: 208-2, technology: TETRAPOL}

groups:
  - {id: 208-2-500, kind: open channel, coverage: [paris, lyon]}

subscribers: [{id: 208-1-1}, {id: 208-1-100, dispatcher: true}, {id: 208-2-1}, {id: 208-2-100, dispatcher: true}]

steps:
  - {at: 0s, swmi: paris, do: register terminal, user: 208-1-1, cell: 7}
  - {at: 1s, swmi: lyon, do: call, user: 208-2-1}
  - {at: 2s, swmi: paris, do: emergency call, user: 208-1-1}
  - {at: 3s, swmi: paris, do: talk, user: 208-1-1, priority: emergency}
  - {at: 4s, swmi: paris, do: talk, user: 208-1-100}
  - {at: 10s, swmi: paris, do: release as, user: 208-1-100}
  - {at: 20s, swmi: lyon, do: call, user: 208-2-100, service: broadcast}
  - {at: 22s, swmi: paris, do: emergency call, user: 208-1-1}
  - {at: 23s, swmi: paris, do: talk, user: 208-1-1, priority: emergency}
  - {at: 30s, swmi: paris, do: release as, user: 208-1-100}

expect:
  - "lyon: ended (pre-empted) at 2s"
  - "paris: emergency outcome (208-1-1, crisis channel) at 2s"
  - "lyon: talking (208-1-1) at 3s"
  - "lyon: talking (208-1-100, interrupt) at 4s"
  - "lyon: ended (pre-empted) at 22s"
  - "paris: emergency outcome (208-1-1, crisis channel) at 22s"
  - "lyon: talking (208-1-1) at 23s"
never:
  - "paris: emergency outcome (emergency channel)"
