title: A dispatcher chooses the groups of an open channel, and a new coverage releases it

swmis:
  france: {mni: 208-1, technology: TETRAPOL}
  spain: {mni: 214-1, technology: TETRAPOL}

groups:
  - {id: 208-1-500, kind: open channel, coverage: [france, spain], participation: [208-1-601]}

subscribers:
  - {id: 208-1-1, groups: [208-1-601]}
  - {id: 208-1-2, groups: [208-1-602]}
  - {id: 214-1-9, dispatcher: true}

steps:
  - {at: 0s, swmi: france, do: call, user: 208-1-1, participation: [208-1-602], error: forbidden}
  - {at: 0s, swmi: france, do: call, user: 208-1-1, priority: emergency, error: forbidden}
  - {at: 1s, swmi: spain, do: call, user: 214-1-9, participation: [208-1-602]}
  - {at: 2s, swmi: france, do: talk, user: 208-1-1, error: forbidden}
  - {at: 3s, swmi: france, do: talk, user: 208-1-2}
  - {at: 4s, swmi: spain, do: register, group: 208-1-500, kind: open channel, coverage: [spain, france], retention: important}
  - {at: 5s, swmi: spain, do: register, group: 208-1-500, kind: open channel, coverage: [france, spain], cells: [1, 2]}

expect:
  - "spain: talking (208-1-2) at 3s"
  - "france: ended at 5s"
