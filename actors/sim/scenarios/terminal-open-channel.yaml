title: A candidate enters an open channel when it is established, and returns to it after a private call

swmis:
  france: {mni: 208-1, technology: TETRAPOL}
  spain: {mni: 214-1, technology: TETRAPOL}

groups:
  - {id: 208-1-500, kind: open channel, coverage: [france, spain], participation: [208-1-42]}
  - {id: 208-1-42}

subscribers:
  - {id: 208-1-1, groups: [208-1-42]}
  - {id: 214-1-1}

terminals:
  anne: {id: 208-1-1, levels: {france/1: -70}}
  diego: {id: 214-1-1, levels: {spain/1: -70}}

steps:
  - {at: 1s, terminal: anne, do: press, key: select, group: 208-1-500}
  - {at: 1s, terminal: diego, do: press, key: select, group: 208-1-500} # he lacks the right
  - {at: 2s, swmi: france, do: call, user: 208-1-9, group: 208-1-500, by_operator: true, listen_first: true}
  - {at: 3s, terminal: diego, do: press, key: dial, to: 208-1-1}
  - {at: 4s, terminal: anne, do: press, key: off hook}
  - {at: 5s, terminal: anne, do: press, key: talk, for: 1s}
  - {at: 7s, terminal: anne, do: press, key: on hook}
  - {at: 8s, terminal: anne, do: press, key: talk, for: 1s}
  - {at: 10s, swmi: france, do: provision, user: 208-1-1, groups: []}
  - {at: 11s, swmi: france, do: provision, user: 208-1-1, groups: [208-1-42]}
  - {at: 12s, swmi: france, do: release, group: 208-1-500}
  - {at: 13s, terminal: anne, do: press, key: on hook}

expect:
  - "anne: unavailable (208-1-500) at 1s"
  - "anne: entered (208-1-500) at 2s"
  - "anne: ringing (214-1-1) at 3s"
  - "anne: suspended (208-1-500)"
  - "diego: in call (208-1-1) at 4s"
  - "diego: hears (208-1-1) at 5s"
  - "anne: entered (208-1-500) at 7s"
  - "spain: talking (208-1-1) at 8s"
  - "anne: unavailable at 10s"
  - "anne: entered at 11s"
  - "anne: unavailable at 12s"
  - "anne: left (208-1-500) at 13s"
never:
  - "diego: entered"
