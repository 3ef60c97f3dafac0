title: One terminal cannot take all of the connections that a peer allows

swmis:
  france: {mni: 208-1, technology: TETRAPOL}
  spain: {mni: 214-1, technology: TETRAPOL}

steps:
  - {at: 0s, swmi: spain, do: set endpoint, user: 214-1-500, server: true}
  - {at: 1s, swmi: france, do: open connection, user: 208-1-1, to: 214-1-500, delivery: none, count: 64, error: busy}
  - {at: 3s, swmi: france, do: open connection, user: 208-1-2, to: 214-1-500, delivery: none}

until: 4s

expect:
  - "spain: connection opened (connection 17) at 3s"
