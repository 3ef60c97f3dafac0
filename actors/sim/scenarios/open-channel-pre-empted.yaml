title: A network that loses its radio channel says so, and is back in the open channel when it has one again

swmis:
  france: {mni: 208-1, technology: TETRAPOL}
  spain:
    mni: 214-1
    technology: TETRAPOL
    cells: [{cell: 1, channels: 1}]
    coverages:
      - {group: 208-1-500, cells: [1]}
      - {group: 214-1-7, cells: [1]}

groups:
  - {id: 208-1-500, kind: open channel, coverage: [france, spain]}
  - {id: 214-1-7, attached: [spain]}

steps:
  - {at: 0s, swmi: france, do: call, group: 208-1-500, user: 208-1-1, listen_first: true}
  - {at: 1s, swmi: spain, do: call, group: 214-1-7, user: 214-1-2, priority: 4}
  - {at: 22s, swmi: spain, do: release, group: 214-1-7}
  - {at: 31s, swmi: spain, do: leave, group: 208-1-500, cause: congestion}
  - {at: 40s, swmi: france, do: release, group: 208-1-500}

expect:
  - "spain: channel lost (208-1-500, pre-empted) at 1s"
  - "spain -> france: ISI-DISCONNECT (pre-empted) at 1s"
  - "spain: connected (208-1-1) at 22s"
  - "spain -> france: ISI-DISCONNECT (congestion) at 31s"
  - "spain: connected (208-1-1) at 35s"
