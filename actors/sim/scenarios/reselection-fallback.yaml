title: A terminal leaves an isolated cell if it can; one that cannot talks within it, and registers when it recovers

swmis:
  france: {mni: 208-1, technology: TETRAPOL, policy: {hang_time: 1s}}

groups:
  - {id: 208-1-42, kind: talkgroup, coverage: [france]}

subscribers:
  - {id: 208-1-1, groups: [208-1-42]}
  - {id: 208-1-2, groups: [208-1-42]}
  - {id: 208-1-3, groups: [208-1-42]}

terminals:
  anne: {id: 208-1-1, levels: {france/1: -60, france/2: -90}}
  bruno: {id: 208-1-2, levels: {france/1: -60}}
  chloe: {id: 208-1-3, levels: {france/1: -60}}

steps:
  - {at: 1s, terminal: anne, do: press, key: select, group: 208-1-42}
  - {at: 1s, terminal: bruno, do: press, key: select, group: 208-1-42}
  - {at: 1s, terminal: chloe, do: press, key: select, group: 208-1-42}
  - {at: 2s, swmi: france, do: disconnect, mode: switch disconnected, cells: 1}
  - {at: 10s, terminal: bruno, do: press, key: talk, for: 1s}
  - {at: 15s, swmi: france, do: disconnect, mode: controller disconnected, cells: 1}
  - {at: 16s, terminal: chloe, do: press, key: emergency}
  - {at: 20s, swmi: france, do: reconnect, mode: controller disconnected, cells: 1}
  - {at: 21s, swmi: france, do: reconnect, mode: switch disconnected, cells: 1}

expect:
  - "bruno: fallback (france/1) at 2s"
  - "anne: registered (france/2) at 6s"
  - "chloe: hears (208-1-2) at 10s"
  - "bruno: unavailable (208-1-42) at 15s"
  - "chloe: direct emergency at 16s"
  - "bruno: entered (208-1-42) at 20s"
  - "bruno: registered (france/1) at 21s"
  - "anne: registered (france/1) at 25s"
never:
  - "anne: hears"
