title: A cut sends a caller to the cell's channel at once, from the wait for a dispatcher or from their private call

swmis:
  paris:
    mni: 208-1
    technology: TETRAPOL
    messaging: {status: [{fleet: 0, to: 208-1-100}]}
    emergency: {rules: [{ask_dispatcher: true}]}

subscribers: [{id: 208-1-1}, {id: 208-1-2}, {id: 208-1-3}, {id: 208-1-4}, {id: 208-1-100, dispatcher: true}]

terminals:
  anne: {id: 208-1-1, levels: {paris/1: -70}}
  bruno: {id: 208-1-2, levels: {paris/2: -70}}
  chloe: {id: 208-1-3, levels: {paris/3: -70}}
  denis: {id: 208-1-4, levels: {paris/2: -70}}

until: 40s
steps:
  - {at: 0s, swmi: paris, do: register terminal, user: 208-1-100}
  - {at: 1s, terminal: anne, do: press, key: emergency}
  - {at: 1s, terminal: bruno, do: press, key: emergency}
  - {at: 1s, terminal: chloe, do: press, key: emergency}
  - {at: 2s, swmi: paris, do: disconnect, mode: switch disconnected, cells: 1}
  - {at: 3s, swmi: paris, do: disconnect, mode: main switch disconnected, cells: 2}
  - {at: 4s, swmi: paris, do: decide emergency, user: 208-1-3, dispatcher: 208-1-100, result: private call}
  - {at: 10s, swmi: paris, do: disconnect, mode: switch disconnected, cells: 3}
  - {at: 12s, terminal: denis, do: press, key: emergency}
  # The cut comes between a dispatcher's request and its set-up.
  - {at: 20s, swmi: paris, do: open emergency channel, dispatcher: 208-1-100, cell: 4}
  - {at: 20s, swmi: paris, do: disconnect, mode: main switch disconnected, cells: 4}

expect:
  - "paris: emergency outcome (208-1-1, 208-1-16700001, isolated cell) at 2s"
  - "paris: emergency outcome (208-1-2, 208-1-16700002, no dispatcher) at 3s"
  - "chloe: in call at 4s"
  - "chloe: entered (208-1-16700003) at 10s"
  - "paris: emergency outcome (208-1-4, 208-1-16700002, no dispatcher) at 12s"
  - "paris: emergency outcome (208-1-100, 208-1-16700004)"
never:
  - "paris: emergency outcome (failed)"
