title: A terminal scans two talkgroups, skips one, and then gives one priority

swmis:
  france: {mni: 208-1, technology: TETRAPOL, policy: {hang_time: 1s}}

groups:
  - {id: 208-1-41, kind: talkgroup, coverage: [france]}
  - {id: 208-1-42, kind: talkgroup, coverage: [france]}

subscribers:
  - {id: 208-1-1, groups: [208-1-41, 208-1-42]}
  - {id: 208-1-2, groups: [208-1-41]}
  - {id: 208-1-3, groups: [208-1-42]}

terminals:
  anne: {id: 208-1-1, levels: {france/1: -70}}
  bruno: {id: 208-1-2, levels: {france/1: -70}}
  chloe: {id: 208-1-3, levels: {france/2: -70}}

steps:
  - {at: 1s, terminal: anne, do: press, key: scan, groups: [208-1-41, 208-1-42]}
  - {at: 1s, terminal: bruno, do: press, key: select, group: 208-1-42} # not his
  - {at: 1s, terminal: bruno, do: press, key: select, group: 208-1-41}
  - {at: 1s, terminal: chloe, do: press, key: select, group: 208-1-42}
  - {at: 2s, terminal: chloe, do: press, key: talk, for: 6s}
  - {at: 3s, terminal: bruno, do: press, key: talk, for: 3s}
  - {at: 4s, terminal: anne, do: press, key: skip}
  - {at: 10s, terminal: anne, do: press, key: talk, for: 1s} # with none active, in the first

  - {at: 20s, terminal: anne, do: press, key: scan, groups: [208-1-41, 208-1-42], priority: true}
  - {at: 21s, terminal: chloe, do: press, key: talk, for: 6s}
  - {at: 22s, terminal: bruno, do: press, key: talk, for: 1s}

expect:
  - "bruno: refused (208-1-42) at 1s"
  - "anne: hears (208-1-3, 208-1-42) at 2s"
  - "anne: hears (208-1-2, 208-1-41) at 4s"
  - "anne: left (208-1-41) at 7s"
  - "bruno: hears (208-1-1, 208-1-41) at 10s"
  - "france: presence changed (208-1-1, prefers 208-1-41) at 20s"
  - "anne: hears (208-1-3) at 21s"
  - "anne: hears (208-1-2) at 22s"
  - "anne: hears (208-1-3) at 24s"
never:
  - "anne: hears at 3s"
  - "anne: hears at 7s"
