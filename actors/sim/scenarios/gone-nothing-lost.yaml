title: A new cell, a second registration, forwarding and a lower priority end nothing, and barring does not end an emergency

swmis:
  france: {mni: 208-1, technology: TETRAPOL}
  spain: {mni: 214-1, technology: TETRAPOL}

groups:
  - {id: 208-1-42, kind: talkgroup, coverage: [france, spain]}

subscribers:
  - {id: 208-1-1, groups: [208-1-42], priority: 2}
  - {id: 208-1-2}

steps:
  - {at: 0s, swmi: france, do: register terminal, user: 208-1-2}
  - {at: 0s, swmi: spain, do: register terminal, user: 208-1-1}
  - {at: 1s, swmi: spain, do: talk, user: 208-1-1, priority: emergency}
  - {at: 1s, swmi: spain, do: dial, user: 208-1-1, to: 208-1-2, duplex: true, priority: emergency}
  - {at: 2s, swmi: spain, do: register terminal, user: 208-1-1, cell: 7, roaming: true}
  - {at: 3s, swmi: spain, do: register terminal, user: 208-1-1, cell: 7}
  - {at: 4s, swmi: france, do: provision, user: 208-1-1, groups: [208-1-42, 208-1-43], forward_to: 208-1-2}
  - {at: 5s, swmi: france, do: bar, user: 208-1-1, incoming: all, outgoing: all}
  - {at: 7s, swmi: spain, do: speech, group: 208-1-42, frames: 5}

expect:
  - "france: talking (208-1-1) at 1s"
never:
  - "france: silence"
  - "france: cleared"
heard: {france: 5}
until: 10s
