title: A TETRA network enters a TETRAPOL network's call late, is included in it, and is heard by a second TETRAPOL network

swmis:
  france: {mni: 208-1, technology: TETRAPOL, transcoder: true, policy: {hang_time: 2s}}
  spain: {mni: 214-1, technology: TETRAPOL}
  belgium: {mni: 206-1}
  germany: {mni: 262-1}

groups:
  - {id: 208-1-16100001, attached: [france, spain]}

steps:
  - {at: 0s, swmi: spain, do: call, user: 214-1-5, priority: 5}
  - {at: 1s, swmi: france, do: attach, member: belgium}
  - {at: 2s, swmi: france, do: include, member: germany, users: 262-1-44}
  - {at: 3s, swmi: spain, do: cease, user: 214-1-5, group: 208-1-16100001}
  - {at: 4s, swmi: belgium, do: talk, user: 206-1-7, group: 208-1-16100001}
  - {at: 5s, swmi: belgium, do: speech, frames: 3, group: 208-1-16100001}
  - {at: 6s, swmi: belgium, do: cease, user: 206-1-7, group: 208-1-16100001}

expect:
  - "spain: offer (priority 5)"
  - "belgium: connected (214-1-5) at 1s"
  - "germany: offer (includes 262-1-44, priority 8) at 2s"
  - "spain: talking (206-1-7) at 4s"

heard: {france: 3, spain: 3, germany: 3, belgium: 0}
