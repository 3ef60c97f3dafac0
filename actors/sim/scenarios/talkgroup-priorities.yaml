title: Each kind of group takes its own priorities from its own callers, and every emergency counts as one

swmis:
  france: {mni: 208-1, technology: TETRAPOL}
  spain: {mni: 214-1, technology: TETRAPOL}

groups:
  - {id: 208-1-7, attached: [france, spain]}
  - {id: 208-1-41, kind: talkgroup, coverage: [france, spain]}
  - {id: 208-1-500, kind: open channel, coverage: [france, spain]}

subscribers:
  - {id: 214-1-2, groups: [208-1-41]}
  - {id: 214-1-9, dispatcher: true, groups: [208-1-41]}

# Priority 4 is flash, 7 a broadcast's, 10 a crisis's, and 13 an emergency of the lowest user priority.
steps:
  - {at: 0s, swmi: spain, do: call, group: 208-1-41, user: 214-1-9, priority: 10, error: forbidden}
  - {at: 0s, swmi: spain, do: call, group: 208-1-500, user: 214-1-2, priority: 10, error: forbidden}
  - {at: 0s, swmi: spain, do: call, group: 208-1-500, user: 214-1-9, priority: 7, by_operator: true, error: forbidden}
  - {at: 0s, swmi: spain, do: call, group: 208-1-7, user: 214-1-9, priority: 7, error: forbidden}
  - {at: 1s, swmi: spain, do: call, group: 208-1-7, user: 214-1-9, priority: 10}
  - {at: 2s, swmi: france, do: call, group: 208-1-7, user: 208-1-1, priority: 13}

expect:
  - "spain: connected (granted, 214-1-9) at 1s"
  - "france: ended (pre-empted) at 2s"
  - "spain: connected (208-1-1, emergency) at 2s"
