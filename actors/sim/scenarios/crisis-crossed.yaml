title: A crisis channel serves two callers at once, and outlasts a crossed release and the loss of its master

swmis:
  paris: {mni: 208-1, technology: TETRAPOL, emergency: {rules: [{crisis: 208-2-500}]}}
  lyon: {mni: 208-2, technology: TETRAPOL, emergency: {rules: [{crisis: 208-2-500}]}}

groups:
  - {id: 208-2-500, kind: open channel, coverage: [paris, lyon]}

subscribers: [{id: 208-1-1}, {id: 208-1-2}, {id: 208-2-1}, {id: 208-1-100, dispatcher: true}]

terminals:
  anne: {id: 208-1-1, levels: {paris/7: -70}}
  bruno: {id: 208-1-2, levels: {paris/7: -70}}
  chloe: {id: 208-2-1, levels: {lyon/7: -70}}

until: 120s
steps:
  - {at: 1s, swmi: paris, do: call, user: 208-1-2, listen_first: true}
  - {at: 2s, terminal: anne, do: press, key: select, group: 208-2-500}
  - {at: 2s, terminal: bruno, do: press, key: select, group: 208-2-500}
  - {at: 3s, terminal: anne, do: press, key: emergency}
  - {at: 3s, terminal: chloe, do: press, key: emergency}
  - {at: 4s, terminal: bruno, do: press, key: talk, for: 4s}
  - {at: 5s, terminal: anne, do: press, key: talk, for: 1s}
  - {at: 10s, swmi: paris, do: release as, user: 208-1-100}
  - {at: 10s, terminal: anne, do: press, key: emergency}
  - {at: 12s, terminal: anne, do: press, key: talk, for: 1s}
  - {at: 20s, swmi: paris, do: release as, user: 208-1-100}
  - {at: 25s, swmi: paris, do: call, user: 208-1-2, listen_first: true}
  - {at: 30s, do: cut, between: [paris, lyon]}
  - {at: 32s, terminal: anne, do: press, key: emergency}
  - {at: 34s, terminal: anne, do: press, key: talk, for: 1s}
  - {at: 70s, do: mend, between: [paris, lyon]}
  - {at: 85s, terminal: bruno, do: press, key: talk, for: 8s}
  - {at: 90s, terminal: anne, do: press, key: talk, for: 1s}

expect:
  - "chloe: hears (208-1-1) at 5s"
  - "bruno: hears (208-1-1) at 12s"
  - "bruno: hears (208-1-1) at 34s"
  - "chloe: hears (208-1-1) at 90s"
never:
  - "paris: emergency outcome (emergency channel)"
  - "lyon: emergency outcome (emergency channel)"
