title: A master that is killed or closed has its talkgroup and its open channel back within 3 s of its start

swmis:
  paris: {mni: 208-1, technology: TETRAPOL}
  lyon: {mni: 208-2, technology: TETRAPOL}
  lille: {mni: 208-3, technology: TETRAPOL}

groups:
  - {id: 208-1-9000, kind: talkgroup, coverage: [paris, lyon, lille]}
  - {id: 208-1-9001, kind: open channel, coverage: [paris, lyon, lille]}

subscribers:
  - {id: 208-2-1, groups: [208-1-9000]}

steps:
  - {at: 0s, swmi: lyon, do: talk, user: 208-2-1, group: 208-1-9000}
  - {at: 0s, swmi: lyon, do: call, user: 208-2-2, group: 208-1-9001}
  - {at: 1s, swmi: paris, do: kill}
  - {at: 2s, swmi: paris, do: start}
  - {at: 5s, swmi: lyon, do: speech, frames: 1, group: 208-1-9000}
  - {at: 5s, swmi: lyon, do: speech, frames: 2, group: 208-1-9001}
  # The others run local calls meanwhile.
  - {at: 6s, swmi: paris, do: kill}
  - {at: 20s, swmi: paris, do: start}
  - {at: 23s, swmi: lyon, do: speech, frames: 4, group: 208-1-9000}
  - {at: 23s, swmi: lyon, do: speech, frames: 8, group: 208-1-9001}
  - {at: 25s, swmi: paris, do: close}
  - {at: 26s, swmi: paris, do: start}
  - {at: 29s, swmi: lyon, do: speech, frames: 16, group: 208-1-9000}
  - {at: 29s, swmi: lyon, do: speech, frames: 32, group: 208-1-9001}

until: 32s

heard: {paris: 63, lille: 63}
