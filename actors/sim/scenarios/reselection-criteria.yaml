title: Terminals that measure the same levels choose different cells, by the applicative criteria

swmis:
  france: {mni: 208-1, technology: TETRAPOL}
  spain: {mni: 214-1, technology: TETRAPOL}

groups:
  - {id: 208-1-42, kind: talkgroup, coverage: [france], cells: [3]}

subscribers:
  - {id: 208-1-1, groups: [208-1-42]}
  - {id: 208-1-2}
  - {id: 208-1-3, withheld: [migration]}
  - {id: 208-1-4}

cell_broadcasts:
  france/1: {experimental: true}
  france/4: {access: -60}
  spain/1: {home_only: true}

terminals:
  anne: {id: 208-1-1, networks: [france], preferred_cells: [france/5], levels: {france/1: -50, france/2: -80, france/3: -90, france/4: -55}}
  tester: {id: 208-1-2, experimental: true, levels: {france/1: -50, france/2: -80, france/3: -90, france/4: -55}}
  chloe: {id: 208-1-3, preferred_network: spain, levels: {france/2: -50, spain/1: -60, spain/2: -90}}
  denis: {id: 208-1-4, parent: france/3, levels: {france/2: -50, france/3: -90}}

steps:
  - {at: 1s, terminal: anne, do: move, levels: {france/2: -80, france/3: -90, france/5: -95}}
  - {at: 10s, terminal: anne, do: press, key: select, group: 208-1-42} # its coverage outweighs her list
  - {at: 20s, terminal: anne, do: move, levels: {spain/2: -50}}
  - {at: 40s, terminal: anne, do: move, levels: {france/2: -60, france/3: -90}}

expect:
  - "anne: camped (france/2) at 0s"
  - "tester: camped (france/1) at 0s"
  - "chloe: camped (spain/2) at 0s"
  - "denis: camped (france/3) at 0s"
  - "chloe: not registered (not allowed)"
  - "chloe: registered (france/2) at 0s"
  - "anne: camped (france/5) at 5s"
  - "anne: unavailable (208-1-42) at 10s"
  - "anne: entered (208-1-42) at 14s"
  - "anne: no service at 30s"
  - "anne: camped (france/3) at 40s"
  - "anne: entered (208-1-42) at 40s"
never:
  - "anne: camped (spain/2)"
