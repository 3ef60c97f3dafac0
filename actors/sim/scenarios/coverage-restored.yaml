title: A SwMI that is taken out of a talkgroup's coverage and put back joins the call under way

swmis:
  france: {mni: 208-1, technology: TETRAPOL}
  spain: {mni: 214-1, technology: TETRAPOL}

groups:
  - {id: 208-1-42, kind: talkgroup, coverage: [france, spain]}

subscribers:
  - {id: 208-1-1, groups: [208-1-42]}

steps:
  - {at: 0s, swmi: france, do: talk, user: 208-1-1}
  - {at: 1s, swmi: france, do: register, group: 208-1-42, kind: talkgroup, coverage: [france]}
  - {at: 2s, swmi: france, do: register, group: 208-1-42, kind: talkgroup, coverage: [france, spain]}
  - {at: 3s, swmi: france, do: speech, frames: 5}

expect:
  - "spain: released at 1s"
  - "spain: connected at 2s"
heard: {spain: 5}
