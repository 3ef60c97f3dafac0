title: A terminal that scans prefers no group, so it answers the voice poll; it answers data polls too

swmis:
  france:
    mni: 208-1
    technology: TETRAPOL
    policy: {hang_time: 1s}
    cells: [{cell: 1, channels: 2}, {cell: 2, channels: 2}, {cell: 3, channels: 2}]
    coverages: [{group: 208-1-42, cells: [1, 2, 3], trunking: transmission}]

groups:
  - {id: 208-1-42, kind: talkgroup, coverage: [france]}

subscribers:
  - {id: 208-1-1, groups: [208-1-42]}
  - {id: 208-1-2, groups: [208-1-42]}

terminals:
  anne: {id: 208-1-1, levels: {france/1: -70}}
  bruno: {id: 208-1-2, levels: {france/2: -70}}

until: 45s
steps:
  - {at: 1s, terminal: anne, do: press, key: select, group: 208-1-42}
  - {at: 1s, terminal: bruno, do: press, key: scan, groups: [208-1-42]}
  - {at: 2s, terminal: anne, do: press, key: talk, for: 5s}
  - {at: 10s, swmi: france, do: set polling, user: 208-1-2, rate: fast}
  - {at: 10s, terminal: anne, do: move}
  - {at: 10s, swmi: france, do: set polling, user: 208-1-1, rate: fast}

expect:
  - "france: voice poll (cell 2, heard)"
  - "france: channel granted (cell 2)"
  - "bruno: hears (208-1-1) at 3s"
  - "france: data collected (208-1-2)"
never:
  - "bruno: hears at 2s"
  - "france: channel granted (cell 3)"
  - "france: data collected (208-1-1)"
