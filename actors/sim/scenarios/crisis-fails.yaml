title: A crisis channel that is refused, is too slow, is undefined or would not let the caller talk gives way to the cell's channel

swmis:
  paris:
    mni: 208-1
    technology: TETRAPOL
    emergency:
      rules: [{crisis: 208-2-500}, {cells: 9, crisis: 208-1-999}]
  lyon: {mni: 208-2, technology: TETRAPOL, admissions: [reject, admit 8s]}

groups:
  - {id: 208-2-500, kind: open channel, coverage: [paris, lyon], participation: [208-2-601]}

subscribers:
  - {id: 208-1-1, groups: [208-2-601]}
  - {id: 208-1-2}
  - {id: 208-1-100, dispatcher: true}

steps:
  - {at: 0s, swmi: paris, do: register terminal, user: 208-1-1, cell: 7}
  - {at: 0s, swmi: paris, do: register terminal, user: 208-1-2, cell: 7}
  - {at: 2s, swmi: paris, do: emergency call, user: 208-1-1}
  - {at: 10s, swmi: paris, do: emergency call, user: 208-1-1}
  - {at: 20s, swmi: paris, do: emergency call, user: 208-1-2}
  - {at: 29s, swmi: paris, do: register terminal, user: 208-1-1, cell: 9}
  - {at: 30s, swmi: paris, do: emergency call, user: 208-1-1}
  - {at: 40s, swmi: paris, do: release as, user: 208-1-100, group: 208-1-16700007}
  - {at: 40s, swmi: paris, do: release as, user: 208-1-100, group: 208-1-16700009}

expect:
  - "paris: emergency outcome (208-1-1, 208-1-16700007, crisis channel failed) at 2s"
  - "paris: emergency outcome (208-1-1, 208-1-16700007, crisis channel failed) at 15s"
  - "paris: emergency outcome (208-1-2, 208-1-16700007, crisis channel failed) at 20s"
  - "paris: emergency outcome (208-1-1, 208-1-16700009, crisis channel failed) at 30s"
never:
  - "lyon: established"
