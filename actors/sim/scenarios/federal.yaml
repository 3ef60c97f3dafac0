title: Federal groups have no home, so a call goes on when any one network is missing

swmis:
  france: {mni: 208-1, technology: TETRAPOL, policy: {hang_time: 1s}}
  spain: {mni: 214-1, technology: TETRAPOL, policy: {hang_time: 1s}}
  andorra: {mni: 213-1, technology: TETRAPOL, policy: {hang_time: 1s}}

groups:
  - {id: 0-0-16010042, elected: true, coverage: [france, spain, andorra]} # federal group 42
  - {id: 0-0-16010043, kind: talkgroup, master: andorra, coverage: [france, spain, andorra]}

subscribers:
  - {id: 214-1-1, groups: [0-0-16010043]}

steps:
  - {at: 0s, swmi: spain, do: register terminal, user: 214-1-1}
  - {at: 1s, swmi: france, do: call, group: 0-0-16010042, user: 208-1-1}
  - {at: 2s, swmi: france, do: cease, group: 0-0-16010042, user: 208-1-1}
  - {at: 5s, swmi: spain, do: talk, group: 0-0-16010043, user: 214-1-1}
  - {at: 6s, swmi: spain, do: cease, group: 0-0-16010043, user: 214-1-1}
  - {at: 10s, swmi: france, do: close}
  - {at: 20s, swmi: spain, do: call, group: 0-0-16010042, user: 214-1-1}
  - {at: 21s, swmi: spain, do: cease, group: 0-0-16010042, user: 214-1-1}

expect:
  - "france -> spain: ISI-CONNECT at 1s"
  - "andorra -> france: ISI-CONNECT at 5s"
  - "spain -> andorra: ISI-CONNECT at 20s"
