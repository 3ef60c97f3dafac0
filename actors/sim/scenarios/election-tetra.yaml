title: With a TETRA network in the coverage, a group call's master is the group's home

swmis:
  france: {mni: 208-1, technology: TETRAPOL, transcoder: true, policy: {hang_time: 1s}}
  spain: {mni: 214-1, technology: TETRAPOL, transcoder: true}
  belgium: {mni: 206-1}

groups:
  - {id: 208-1-42, elected: true, coverage: [france, spain, belgium], retention: important}

steps:
  - {at: 0s, swmi: spain, do: call, user: 214-1-1}
  - {at: 1s, swmi: spain, do: cease, user: 214-1-1}
  - {at: 5s, swmi: belgium, do: call, user: 206-1-1}
  - {at: 6s, swmi: belgium, do: cease, user: 206-1-1}

expect:
  - "spain -> france: ISI-ORIGINATING SETUP"
  - "france -> belgium: ISI-CONNECT at 0s"
  - "spain: connected (206-1-1) at 5s"
never:
  - "spain: established"
