title: A stay in another network ends with the right to migrate, and a broadcast with the dispatcher's role

swmis:
  france: {mni: 208-1, technology: TETRAPOL, transcoder: true}
  spain: {mni: 214-1, technology: TETRAPOL}
  belgium: {mni: 206-1}

groups:
  - {id: 208-1-16100001, attached: [france, spain]}

subscribers:
  - {id: 208-1-1}
  - {id: 208-1-2}
  - {id: 208-1-100, dispatcher: true}

steps:
  - {at: 0s, swmi: spain, do: register terminal, user: 208-1-1}
  - {at: 0s, swmi: belgium, do: register terminal, user: 208-1-2}
  - {at: 1s, swmi: spain, do: call, user: 208-1-1}
  - {at: 2s, swmi: france, do: provision, user: 208-1-1, withheld: [migration]}
  - {at: 3s, swmi: france, do: provision, user: 208-1-2, withheld: [migration]}
  - {at: 4s, swmi: france, do: release}
  - {at: 5s, swmi: france, do: call, user: 208-1-100, service: broadcast}
  - {at: 6s, swmi: france, do: provision, user: 208-1-100}

expect:
  - "spain: silence at 2s"
  - "belgium: visitor removed (208-1-2) at 3s"
  - "spain: connected at 5s"
  - "spain: silence at 6s"
