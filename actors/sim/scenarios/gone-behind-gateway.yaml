title: The home ends what its user holds in a TETRA network, which is told of no profile

swmis:
  france: {mni: 208-1, technology: TETRAPOL, transcoder: true}
  belgium: {mni: 206-1}

groups:
  - {id: 208-1-16100001, attached: [france, belgium]}

subscribers:
  - {id: 208-1-1}
  - {id: 208-1-2}
  - {id: 208-1-3}

steps:
  - {at: 0s, swmi: belgium, do: register terminal, user: 208-1-1}
  - {at: 0s, swmi: belgium, do: register terminal, user: 208-1-2}
  - {at: 0s, swmi: france, do: register terminal, user: 208-1-3}
  - {at: 1s, swmi: belgium, do: call, user: 208-1-1}
  - {at: 1s, swmi: belgium, do: dial, user: 208-1-1, to: 208-1-3, duplex: true}
  - {at: 2s, swmi: belgium, do: talk, user: 208-1-2}
  - {at: 3s, swmi: france, do: bar, user: 208-1-2, outgoing: all}
  - {at: 4s, swmi: france, do: bar, user: 208-1-1, outgoing: all}
  - {at: 5s, swmi: belgium, do: talk, user: 208-1-1}
  - {at: 6s, swmi: belgium, do: talk, user: 208-1-1, priority: emergency}
  - {at: 7s, swmi: france, do: disable, user: 208-1-1}
  - {at: 8s, swmi: belgium, do: talk, user: 208-1-1, priority: emergency}

expect:
  - "belgium: queued (208-1-2) at 2s"
  - "belgium: refused (208-1-2) at 3s"
  - "belgium: cleared (traffic case not allowed) at 4s"
  - "belgium: refused (208-1-1) at 5s"
  - "belgium: talking (208-1-1, here) at 6s"
  - "france: silence at 7s"
  - "belgium: refused (208-1-1) at 8s"
