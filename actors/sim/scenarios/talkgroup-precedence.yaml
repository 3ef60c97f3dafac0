title: A demand to talk that crosses the deactivation of its talkgroup activates it again

swmis:
  france: {mni: 208-1, technology: TETRAPOL, policy: {hang_time: 2s}}
  spain: {mni: 214-1, technology: TETRAPOL}

links:
  - {between: [france, spain], delay: 20ms}

groups:
  - {id: 208-1-42, kind: talkgroup, coverage: [france, spain]}

subscribers:
  - {id: 208-1-1, groups: [208-1-42]}
  - {id: 214-1-1, groups: [208-1-42]}

steps:
  - {at: 0s, swmi: france, do: talk, user: 208-1-1}
  - {at: 1s, swmi: france, do: cease, user: 208-1-1}
  - {at: 3s, swmi: spain, do: talk, user: 214-1-1}
  - {at: 5s, swmi: spain, do: cease, user: 214-1-1}

expect:
  - "spain: released (timer expiry) at 3s"
  - "spain -> france: ISI-ORIGINATING SETUP"
  - "spain: talking (214-1-1, here)"
never:
  - "spain: refused"
