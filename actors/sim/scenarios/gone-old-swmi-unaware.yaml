title: A talker moves on, their old SwMI cannot hear of it, and the controller is not their home

swmis:
  france: {mni: 208-1, technology: TETRAPOL}
  spain: {mni: 214-1, technology: TETRAPOL}
  andorra: {mni: 213-1, technology: TETRAPOL}
  monaco: {mni: 212-1, technology: TETRAPOL}

groups:
  - {id: 208-1-42, kind: talkgroup, coverage: [france, spain, andorra]}

subscribers:
  - {id: 212-1-1, groups: [208-1-42]}

steps:
  - {at: 0s, swmi: spain, do: register terminal, user: 212-1-1}
  - {at: 1s, swmi: spain, do: talk, user: 212-1-1}
  - {at: 2s, between: [spain, monaco], do: cut}
  - {at: 5s, swmi: andorra, do: register terminal, user: 212-1-1}
  - {at: 6s, swmi: andorra, do: talk, user: 212-1-1}
  - {at: 7s, swmi: andorra, do: speech, frames: 5}
  - {at: 8s, swmi: spain, do: speech, frames: 3}

expect:
  - "andorra: talking (212-1-1, here) at 6s"
never:
  - "andorra: refused"
heard: {france: 5, spain: 5}
until: 10s
