title: A cut clears the private calls that it breaks, and no talker beyond it keeps an emergency demand waiting

swmis:
  paris: {mni: 208-1, technology: TETRAPOL, emergency: {rules: [{cells: 7, crisis: 208-1-500}]}}

groups:
  - {id: 208-1-500, kind: open channel, coverage: [paris]}

subscribers: [{id: 208-1-1}, {id: 208-1-2}, {id: 208-1-3}, {id: 208-1-4}, {id: 208-1-5}, {id: 208-1-100, dispatcher: true}]

terminals:
  anne: {id: 208-1-1, levels: {paris/7: -70}}
  bruno: {id: 208-1-2, levels: {paris/7: -70}}
  chloe: {id: 208-1-3, levels: {paris/8: -70}}
  denis: {id: 208-1-4, levels: {paris/8: -70}}
  emma: {id: 208-1-5, levels: {paris/1: -70}}

until: 40s
steps:
  - {at: 1s, swmi: paris, do: dial, user: 208-1-2, to: 208-1-3}
  - {at: 1s, swmi: paris, do: dial, user: 208-1-4, to: 208-1-5}
  - {at: 2s, terminal: anne, do: press, key: emergency}
  - {at: 3s, swmi: paris, do: talk, user: 208-1-100, group: 208-1-500}
  - {at: 5s, swmi: paris, do: disconnect, mode: main switch disconnected, cells: [7, 8]}
  - {at: 6s, terminal: anne, do: press, key: talk, for: 1s}
  - {at: 10s, swmi: paris, do: reconnect, mode: main switch disconnected, cells: 8} # which parts it from cell 7
  # A dispatcher talks in a cell's channel as the cell is lost.
  - {at: 20s, swmi: paris, do: open emergency channel, dispatcher: 208-1-100, cell: 1}
  - {at: 20.5s, terminal: emma, do: press, key: accept}
  - {at: 21s, swmi: paris, do: talk, user: 208-1-100, group: 208-1-16700001}
  - {at: 22s, swmi: paris, do: disconnect, mode: switch disconnected, cells: 1}
  - {at: 23s, terminal: emma, do: press, key: talk, for: 1s}

expect:
  - "emma: call ended at 5s"
  - "anne: talking at 6s"
  - "chloe: call ended at 10s"
  - "emma: talking at 23s"
never:
  - "chloe: call ended at 5s"
