title: A SwMI that is closed is back in a talkgroup and an open channel when it starts

swmis:
  paris: {mni: 208-1, technology: TETRAPOL}
  lyon: {mni: 208-2, technology: TETRAPOL}
  lille: {mni: 208-3, technology: TETRAPOL}

groups:
  - {id: 208-1-9000, kind: talkgroup, coverage: [paris, lyon, lille]}
  - {id: 208-1-9001, kind: open channel, coverage: [paris, lyon, lille]}

subscribers:
  - {id: 208-2-1, groups: [208-1-9000]}
  - {id: 208-3-1, groups: [208-1-9000]}

steps:
  - {at: 0s, swmi: lyon, do: talk, user: 208-2-1, group: 208-1-9000}
  - {at: 0s, swmi: lyon, do: call, user: 208-2-2, group: 208-1-9001, by_operator: true}
  - {at: 1s, swmi: lille, do: talk, user: 208-3-1, group: 208-1-9000}
  - {at: 1s, swmi: lille, do: talk, user: 208-3-2, group: 208-1-9001}
  - {at: 2s, swmi: lyon, do: close}
  - {at: 41s, swmi: lyon, do: start}
  - {at: 44s, swmi: lille, do: speech, frames: 5, group: 208-1-9000}
  - {at: 44s, swmi: lille, do: speech, frames: 7, group: 208-1-9001}

until: 46s

heard: {lyon: 12}
