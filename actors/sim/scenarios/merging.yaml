title: A dispatcher merges two talkgroups into a third, and undoes it

swmis:
  france: {mni: 208-1, technology: TETRAPOL, policy: {hang_time: 2s}}
  spain: {mni: 214-1, technology: TETRAPOL}

groups:
  - {id: 208-1-41, kind: talkgroup, coverage: [france, spain]}
  - {id: 208-1-42, kind: talkgroup, coverage: [france, spain]}
  - {id: 208-1-49, kind: talkgroup, coverage: [france, spain]}
  - {id: 214-1-43, kind: talkgroup, coverage: [france, spain]}

subscribers:
  - {id: 208-1-1, groups: [208-1-41]}
  - {id: 214-1-2, groups: [208-1-42]}
  - {id: 214-1-9, dispatcher: true}

steps:
  - {at: 0s, swmi: france, do: talk, group: 208-1-41, user: 208-1-1}
  - {at: 1s, swmi: spain, do: merge, group: 208-1-49, talkgroups: [208-1-41, 208-1-42], user: 214-1-2, error: forbidden}
  - {at: 1s, swmi: spain, do: merge, group: 208-1-49, talkgroups: [208-1-41, 214-1-43], user: 214-1-9, error: invalid}
  - {at: 2s, swmi: spain, do: merge, group: 208-1-49, talkgroups: [208-1-41, 208-1-42], user: 214-1-9}
  - {at: 10s, swmi: spain, do: talk, group: 208-1-42, user: 214-1-2}
  - {at: 11s, swmi: france, do: talk, group: 208-1-41, user: 208-1-1}
  - {at: 12s, swmi: spain, do: cease, group: 208-1-42, user: 214-1-2}
  - {at: 13s, swmi: france, do: cease, group: 208-1-41, user: 208-1-1}
  - {at: 14s, swmi: spain, do: merge, group: 208-1-42, talkgroups: [208-1-41], user: 214-1-9}
  - {at: 20s, swmi: spain, do: release as, group: 208-1-49, user: 214-1-2, error: forbidden}
  - {at: 21s, swmi: spain, do: release as, group: 208-1-49, user: 214-1-9}
  - {at: 22s, swmi: spain, do: talk, group: 208-1-42, user: 214-1-2}
  - {at: 23s, swmi: spain, do: cease, group: 208-1-42, user: 214-1-2}

expect:
  - "france: ended (supplementary service) at 2s"
  - "spain: merged (208-1-41, into 208-1-49) at 2s"
  - "france: queued (208-1-1) at 11s"
  - "spain: talking (208-1-1) at 12s"
  - "spain: rejected (called party busy) at 14s"
  - "france: unmerged (208-1-42) at 21s"
  - "france: offer (208-1-42) at 22s"
