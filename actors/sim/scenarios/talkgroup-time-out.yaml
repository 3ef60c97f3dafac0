title: A demand that waits in a call which a timer ends is not forgotten, and activates the talkgroup again

swmis:
  france: {mni: 208-1, technology: TETRAPOL}
  spain: {mni: 214-1, technology: TETRAPOL, answers: [silent]}

groups:
  - {id: 208-1-41, kind: talkgroup, coverage: [france, spain]}

subscribers:
  - {id: 208-1-1, groups: [208-1-41]}
  - {id: 214-1-2, groups: [208-1-41]}

steps:
  - {at: 0s, swmi: france, do: talk, user: 208-1-1}
  - {at: 29s, swmi: france, do: cease, user: 208-1-1}
  - {at: 30s, swmi: spain, do: talk, user: 214-1-2}

expect:
  - "spain: released (timer expiry) at 34s"
  - "spain -> france: ISI-ORIGINATING SETUP at 34s"
  - "spain: talking (214-1-2, here)"
