title: The network does not answer an emergency, so the terminal calls those around it in direct mode

swmis:
  france: {mni: 208-1, technology: TETRAPOL}

subscribers: [{id: 208-1-1}, {id: 208-1-2}, {id: 208-1-3}]

terminals:
  anne: {id: 208-1-1, levels: {france/1: -70}}
  bruno: {id: 208-1-2, levels: {france/1: -70}}
  chloe: {id: 208-1-3}

steps:
  - {at: 0s, terminal: anne, do: move, levels: {france/1: -70}, near: [bruno, chloe]}
  - {at: 1s, swmi: france, do: close}
  - {at: 2s, terminal: anne, do: press, key: emergency}
  - {at: 13s, terminal: bruno, do: press, key: accept}
  - {at: 13s, terminal: chloe, do: press, key: decline}
  - {at: 16s, terminal: anne, do: press, key: talk, for: 1s}
  - {at: 20s, terminal: chloe, do: press, key: emergency} # with no cell, she waits for nothing
  - {at: 21s, terminal: anne, do: press, key: accept}

expect:
  - "anne: direct emergency at 12s"
  - "bruno: alert (208-1-1) at 12s"
  - "bruno: in direct mode (emergency channel) at 13s"
  - "bruno: hears (208-1-1, emergency channel) at 16s"
  - "chloe: direct emergency at 20s"
  - "anne: alert (208-1-3) at 20s"
never:
  - "chloe: hears"
  - "bruno: alert (208-1-3)"
