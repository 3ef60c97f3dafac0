title: A talker loses the floor when a new definition of the group shuts them out, or the group is deleted

swmis:
  france: {mni: 208-1, technology: TETRAPOL}

groups:
  - {id: 208-1-42, kind: talkgroup, coverage: [france]}

subscribers:
  - {id: 208-1-1, groups: [208-1-42]}
  - {id: 208-1-2, groups: [208-1-43]}

steps:
  - {at: 0s, swmi: france, do: register terminal, user: 208-1-1, cell: 1}
  - {at: 0s, swmi: france, do: register terminal, user: 208-1-2, cell: 2}
  - {at: 1s, swmi: france, do: talk, user: 208-1-1}
  - {at: 2500ms, swmi: france, do: register, group: 208-1-42, kind: talkgroup, coverage: [france], participation: [208-1-43]}
  - {at: 3s, swmi: france, do: talk, user: 208-1-2, group: 208-1-42}
  - {at: 4500ms, swmi: france, do: register, group: 208-1-42, kind: talkgroup, coverage: [france], participation: [208-1-43], cells: [1]}
  - {at: 5s, swmi: france, do: register, group: 208-1-42, kind: talkgroup, coverage: [france]}
  - {at: 6s, swmi: france, do: talk, user: 208-1-1, group: 208-1-42}
  # This step writes straight to the register.
  - {at: 7500ms, swmi: france, do: unregister, group: 208-1-42}

expect:
  - "france: silence at 2500ms"
  - "france: talking (208-1-2, here) at 3s"
  - "france: silence at 4500ms"
  - "france: talking (208-1-1, here) at 6s"
  - "france: silence at 7500ms"
