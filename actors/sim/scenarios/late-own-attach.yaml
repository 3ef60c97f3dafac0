title: A SwMI that has left a talkgroup is back when its own application attaches it

swmis:
  sweden: {mni: 240-1, technology: TETRAPOL}
  norway: {mni: 242-1, technology: TETRAPOL}

groups:
  - {id: 240-1-9000, kind: talkgroup, coverage: [sweden, norway]}

subscribers:
  - {id: 240-1-5, groups: [240-1-9000]}

steps:
  - {at: 0s, swmi: sweden, do: talk, user: 240-1-5}
  - {at: 1s, swmi: norway, do: leave}
  - {at: 2s, swmi: norway, do: attach, member: norway}
  - {at: 3s, swmi: sweden, do: speech, frames: 10}
  - {at: 5s, swmi: sweden, do: release}

expect:
  - "norway: released at 1s"
  - "norway -> sweden: ISIMM-GROUP ATTACHMENT at 2s"
  - "norway: connected at 2s"

heard: {norway: 10}
