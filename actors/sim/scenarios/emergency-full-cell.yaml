title: An emergency takes the only channel of a full cell, and keeps it

swmis:
  paris: {mni: 208-1, technology: TETRAPOL, cells: [{cell: 7, channels: 1}]}

subscribers: [{id: 208-1-1}, {id: 208-1-2}, {id: 208-1-3}]

terminals:
  anne: {id: 208-1-1, levels: {paris/7: -70}}
  bruno: {id: 208-1-2, levels: {paris/7: -70}}

until: 11m
steps:
  - {at: 1s, swmi: paris, do: dial, user: 208-1-3, to: 208-1-2}
  - {at: 3s, terminal: anne, do: press, key: emergency}
  - {at: 5s, terminal: bruno, do: press, key: accept}
  - {at: 10m, terminal: anne, do: press, key: talk, for: 1s}

expect:
  - "bruno: call ended at 3s"
  - "bruno: hears (208-1-1) at 10m"
never:
  - "paris: released"
