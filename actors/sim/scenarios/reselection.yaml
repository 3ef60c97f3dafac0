title: A terminal in a talkgroup drives across a border, migrates, and is in its talkgroup again

swmis:
  france: {mni: 208-1, technology: TETRAPOL, policy: {hang_time: 2s}}
  spain: {mni: 214-1, technology: TETRAPOL}

groups:
  - {id: 208-1-42, kind: talkgroup, coverage: [france, spain]}

subscribers:
  - {id: 208-1-1, groups: [208-1-42]}
  - {id: 208-1-2, groups: [208-1-42]}

terminals:
  anne: {id: 208-1-1, levels: {france/1: -70}}
  bruno: {id: 208-1-2, levels: {france/1: -70}}

steps:
  - {at: 1s, terminal: anne, do: press, key: select, group: 208-1-42}
  - {at: 1s, terminal: bruno, do: press, key: select, group: 208-1-42}
  - {at: 2s, terminal: anne, do: move, levels: {france/1: -80, france/2: -76}} # not stronger by enough
  - {at: 10s, terminal: anne, do: move, levels: {france/1: -90, france/2: -76}}
  - {at: 12s, terminal: anne, do: press, key: talk, for: 4s} # she keeps her cell while she talks
  - {at: 20s, terminal: anne, do: move, levels: {france/2: -95, spain/7: -60}} # and prefers her own network
  - {at: 28s, terminal: bruno, do: press, key: talk, for: 10s}
  - {at: 30s, terminal: anne, do: move, levels: {france/2: -105, spain/7: -60}}
  - {at: 39s, terminal: anne, do: press, key: talk, for: 1s}

expect:
  - "anne: registered (france/1) at 0s"
  - "anne: entered (208-1-42) at 1s"
  - "bruno: hears (208-1-1) at 12s"
  - "anne: camped (france/2) at 16s"
  - "france: registered (208-1-1, cell 2)"
  - "anne: hears (208-1-2) at 28s"
  - "anne: unavailable (208-1-42) at 30s"
  - "anne: camped (spain/7) at 34s"
  - "spain -> france: ISIMM-MIGRATION (208-1-1)"
  - "anne: registered (spain/7)"
  - "anne: entered (208-1-42) at 34s"
  - "anne: hears (208-1-2) at 34s"
  - "bruno: hears (208-1-1, 208-1-42) at 39s"
