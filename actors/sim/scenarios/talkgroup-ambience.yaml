title: A dispatcher opens the microphone of a terminal in their own network and organisation, and of no other

swmis:
  france: {mni: 208-1, technology: TETRAPOL, policy: {talk_time: 10s}}
  spain: {mni: 214-1, technology: TETRAPOL}

groups:
  - {id: 208-1-42, kind: talkgroup, coverage: [france, spain]}

subscribers:
  - {id: 208-1-9, groups: [208-1-42], dispatcher: true}
  - {id: 208-1-1, groups: [208-1-42]}
  - {id: 208-1-2, groups: [208-1-42], organisation: 2}
  - {id: 214-1-1, groups: [208-1-42]}

steps:
  - {at: 0s, swmi: france, do: grant remotely, user: 208-1-9, dispatcher: 208-1-1, error: forbidden}
  - {at: 0s, swmi: france, do: grant remotely, user: 208-1-2, dispatcher: 208-1-9, error: forbidden}
  - {at: 0s, swmi: france, do: grant remotely, user: 214-1-1, dispatcher: 208-1-9, error: unavailable}
  - {at: 1s, swmi: france, do: grant remotely, user: 208-1-1, dispatcher: 208-1-9}

expect:
  - "france: talking (208-1-1, here, ambience) at 1s"
  - "france: silence at 11s"
never:
  - "spain: talking (ambience)"
