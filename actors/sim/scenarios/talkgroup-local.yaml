title: A talkgroup whose master is out of reach is activated locally, and goes back to the master with its talker

swmis:
  france: {mni: 208-1, technology: TETRAPOL}
  spain: {mni: 214-1, technology: TETRAPOL}

groups:
  - {id: 208-1-42, kind: talkgroup, coverage: [france, spain]}

subscribers:
  - {id: 214-1-1, groups: [208-1-42]}

steps:
  - {at: 0s, do: cut, between: [france, spain]}
  - {at: 30s, swmi: spain, do: talk, user: 214-1-1}
  - {at: 35s, do: mend, between: [france, spain]}
  - {at: 90s, swmi: spain, do: cease, user: 214-1-1}

expect:
  - "spain: connected (local) at 30s"
  - "spain: talking (214-1-1, here) at 30s"
  - "spain -> france: ISI-ORIGINATING SETUP"
  - "france: talking (214-1-1)"
  - "france: silence at 90s"
