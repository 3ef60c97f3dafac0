title: A dispatcher broadcasts on an open channel, and nobody else gets a word in

swmis:
  france: {mni: 208-1, technology: TETRAPOL}
  spain: {mni: 214-1, technology: TETRAPOL}

groups:
  - {id: 208-1-500, kind: open channel, elected: true, coverage: [france, spain]}

subscribers:
  - {id: 214-1-9, dispatcher: true}

steps:
  - {at: 0s, swmi: spain, do: call, user: 214-1-1, service: broadcast, error: forbidden}
  - {at: 1s, swmi: spain, do: call, user: 214-1-9, service: broadcast}
  - {at: 2s, swmi: france, do: talk, user: 208-1-1, priority: emergency}
  - {at: 3s, swmi: france, do: release as, user: 208-1-1, error: forbidden}
  - {at: 4s, swmi: spain, do: release as, user: 214-1-9}
  # A channel that is in use is not turned into a broadcast.
  - {at: 5s, swmi: france, do: call, user: 208-1-1, listen_first: true}
  - {at: 6s, swmi: spain, do: call, user: 214-1-9, service: broadcast}
  - {at: 7s, swmi: spain, do: release}

expect:
  - "france: offer (priority 9) at 1s"
  - "france: connected (granted to another, 214-1-9) at 1s"
  - "france: refused (208-1-1) at 2s"
  - "france: released at 4s"
  - "spain: rejected (called party busy) at 6s"
never:
  - "france -> spain: ISI-TX DEMAND"
  - "spain -> france: ISI-TX DEMAND"
