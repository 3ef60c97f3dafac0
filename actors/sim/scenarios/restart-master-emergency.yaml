title: A local call goes on while its restarted master refuses it, and an emergency asks the master again at once

swmis:
  paris: {mni: 208-1, technology: TETRAPOL, admissions: [admit, reject, reject]}
  lyon: {mni: 208-2, technology: TETRAPOL}

groups:
  - {id: 208-1-9000, kind: talkgroup, coverage: [paris, lyon]}

subscribers:
  - {id: 208-2-1, groups: [208-1-9000]}
  - {id: 208-2-2, groups: [208-1-9000]}

steps:
  - {at: 0s, swmi: lyon, do: talk, user: 208-2-1}
  - {at: 1s, swmi: paris, do: kill}
  - {at: 2s, swmi: paris, do: start}
  - {at: 7s, swmi: lyon, do: talk, user: 208-2-2, priority: emergency}
  - {at: 7.5s, swmi: lyon, do: speech, frames: 5}

until: 9s

expect:
  - "lyon: connected (local) at 4s"
  - "paris -> lyon: ISI-REJECT at 4s"
  - "paris -> lyon: ISI-REJECT at 6s"
  - "paris: talking (208-2-2) at 7s"

heard: {paris: 5}
