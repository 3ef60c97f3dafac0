title: Connections that are refused, cut, left behind by their terminal and forgotten

swmis:
  france: {mni: 208-1, technology: TETRAPOL}
  spain: {mni: 214-1, technology: TETRAPOL}
  andorra: {mni: 213-1, technology: TETRAPOL}

subscribers:
  - {id: 214-1-1}

steps:
  - {at: 0s, swmi: spain, do: register terminal, user: 214-1-1}
  - {at: 0s, swmi: france, do: open connection, user: 208-1-1, group: 214-1-9000, error: invalid}
  - {at: 0s, swmi: france, do: open connection, user: 208-1-1, to: 214-1-1, delivery: announced, error: invalid}
  - {at: 1s, swmi: france, do: open connection, user: 208-1-1, to: 214-1-9}
  - {at: 2s, swmi: france, do: open connection, user: 208-1-1, to: 214-1-1}
  - {at: 3s, swmi: andorra, do: register terminal, user: 214-1-1}
  - {at: 4s, swmi: france, do: write packet, connection: 2, octets: 1, error: no call}
  - {at: 5s, swmi: andorra, do: open connection, user: 213-1-1, to: 214-1-1}
  - {at: 6s, swmi: france, do: open connection, user: 208-1-1, to: 214-1-1}
  - {at: 7s, between: [spain, andorra], do: cut}
  - {at: 7s, swmi: france, do: write packet, connection: 3, octets: 1}

expect:
  - "france: connection closed (connection 1, unknown identity)"
  - "spain: connection closed (unreachable) at 3s"
  - "france: connection closed (connection 2, unreachable)"
  - "france: packet outcome (packet 1, failed)"
  - "france: connection closed (connection 3, failed)"
  - "andorra: connection closed (connection 1, normal) at 5m5s"

until: 6m
