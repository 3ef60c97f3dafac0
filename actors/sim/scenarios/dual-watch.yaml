title: A terminal in dual watch hears its direct mode channel, and takes a private call and a broadcast between

swmis:
  france: {mni: 208-1, technology: TETRAPOL}

groups:
  - {id: 208-1-42}

subscribers:
  - {id: 208-1-1, groups: [208-1-42]}
  - {id: 208-1-2}
  - {id: 208-1-3, groups: [208-1-42]}
  - {id: 208-1-9, groups: [208-1-42], dispatcher: true}

terminals:
  anne: {id: 208-1-1, levels: {france/1: -70}}
  bruno: {id: 208-1-2}
  chloe: {id: 208-1-3, levels: {france/1: -70}}

steps:
  - {at: 0s, terminal: bruno, do: move, near: [anne]}
  - {at: 1s, terminal: anne, do: press, key: dual watch, channel: 3}
  - {at: 1s, terminal: bruno, do: press, key: direct mode, channel: 3}
  - {at: 2s, terminal: bruno, do: press, key: talk, for: 2s}
  - {at: 3s, terminal: chloe, do: press, key: dial, to: 208-1-1}
  - {at: 10s, terminal: chloe, do: press, key: dial, to: 208-1-1}
  - {at: 11s, terminal: anne, do: press, key: off hook}
  - {at: 12s, terminal: anne, do: press, key: talk, for: 1s}
  - {at: 14s, terminal: chloe, do: press, key: on hook}
  - {at: 15s, swmi: france, do: call, user: 208-1-9} # an ordinary group call passes her by
  - {at: 16s, swmi: france, do: release}
  - {at: 17s, swmi: france, do: call, user: 208-1-9, service: broadcast}
  - {at: 18s, swmi: france, do: release}
  - {at: 20s, terminal: anne, do: press, key: talk, for: 1s}

expect:
  - "anne: hears (208-1-2, channel 3) at 2s"
  - "chloe: call ended at 3s"
  - "anne: watching at 9s"
  - "anne: ringing (208-1-3) at 10s"
  - "chloe: hears (208-1-1) at 12s"
  - "anne: watching at 14s"
  - "chloe: hears (208-1-9) at 15s"
  - "anne: hears (208-1-9, 208-1-42) at 17s"
  - "anne: watching at 18s"
  - "bruno: hears (208-1-1, channel 3) at 20s"
never:
  - "france: presence changed (detached)"
  - "anne: entered at 15s"
  - "bruno: hears at 12s"
