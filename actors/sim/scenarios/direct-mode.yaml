title: Terminals talk without the network, which cannot call them until they return

swmis:
  france: {mni: 208-1, technology: TETRAPOL}

subscribers: [{id: 208-1-1}, {id: 208-1-2}, {id: 208-1-3}]

terminals:
  anne: {id: 208-1-1, levels: {france/1: -70}}
  bruno: {id: 208-1-2}
  chloe: {id: 208-1-3}

steps:
  - {at: 0s, terminal: bruno, do: move, near: [anne, chloe]} # who do not hear each other
  - {at: 1s, terminal: anne, do: press, key: direct mode, channel: 3}
  - {at: 1s, terminal: bruno, do: press, key: direct mode, channel: 3}
  - {at: 1s, terminal: chloe, do: press, key: direct mode, channel: 3}
  - {at: 2s, terminal: anne, do: press, key: talk, for: 2s}
  - {at: 3s, terminal: bruno, do: press, key: talk, for: 2s} # nothing checks that the channel is free
  - {at: 6s, swmi: france, do: dial, user: 208-1-9, to: 208-1-1}
  - {at: 7s, terminal: chloe, do: press, key: direct mode, channel: 4}
  - {at: 8s, terminal: chloe, do: press, key: talk, for: 1s}
  - {at: 10s, terminal: anne, do: press, key: network mode}

expect:
  - "france: presence changed (208-1-1, detached) at 1s"
  - "bruno: hears (208-1-1, channel 3) at 2s"
  - "chloe: hears (208-1-2) at 3s"
  - "anne: hears (208-1-2) at 4s"
  - "france: cleared (called party unreachable) at 6s"
  - "france: presence changed (208-1-1, present) at 10s"
never:
  - "chloe: hears (208-1-1)"
  - "bruno: hears (208-1-3)"
  - "anne: hears at 3s"
