title: A crisis in a local call goes at once to a master that is in reach

swmis:
  paris: {mni: 208-1, technology: TETRAPOL, admissions: [admit, reject]}
  lyon: {mni: 208-2, technology: TETRAPOL}

groups:
  - {id: 208-1-500, kind: open channel, coverage: [paris, lyon]}

steps:
  - {at: 0s, swmi: lyon, do: call, user: 208-2-1}
  - {at: 1s, swmi: paris, do: kill}
  - {at: 2s, swmi: paris, do: start}
  - {at: 5s, swmi: lyon, do: call, user: 208-2-2, by_operator: true, priority: 12}

until: 9s

expect:
  - "lyon: connected (local) at 4s"
  - "paris: talking (208-2-2) at 5s"
