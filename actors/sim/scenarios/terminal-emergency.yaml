title: An emergency open channel is re-entered in its own cell, and not in another

swmis:
  france: {mni: 208-1, technology: TETRAPOL}

subscribers: [{id: 208-1-1}, {id: 208-1-2}, {id: 208-1-3}]

terminals:
  anne: {id: 208-1-1, switched_off: true, levels: {france/1: -70}}
  bruno: {id: 208-1-2, levels: {france/1: -70}}
  chloe: {id: 208-1-3, levels: {france/2: -70}}

until: 40s
steps:
  - {at: 1s, swmi: france, do: cell class, cell: 1, class: 5} # which her emergency lifts
  - {at: 1s, terminal: anne, do: press, key: power on}
  - {at: 2s, terminal: anne, do: press, key: emergency}
  - {at: 2.5s, terminal: bruno, do: press, key: accept}
  - {at: 5s, terminal: anne, do: press, key: talk, for: 1s}
  - {at: 7s, terminal: chloe, do: press, key: emergency}
  - {at: 10s, terminal: bruno, do: move}
  - {at: 12s, terminal: bruno, do: move, levels: {france/1: -70}}
  - {at: 20s, terminal: bruno, do: move, levels: {france/2: -70}}

expect:
  - "france: registration delayed (208-1-1) at 1s"
  - "anne: registered at 2s"
  - "anne: emergency acknowledged at 2s"
  - "anne: entered (208-1-16700001) at 2s"
  - "bruno: entered (208-1-16700001) at 2.5s"
  - "bruno: hears (208-1-1) at 5s"
  - "chloe: entered (208-1-16700002) at 7s"
  - "bruno: unavailable at 10s"
  - "bruno: entered (208-1-16700001) at 12s"
  - "bruno: left (208-1-16700001) at 24s"
never:
  - "bruno: alert at 3s"
  - "bruno: entered (208-1-16700002)"
  - "chloe: alert"
  - "anne: direct emergency"
