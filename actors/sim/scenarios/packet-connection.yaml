title: A connection to a migrated terminal is opened through its home, used both ways, and closed

swmis:
  france: {mni: 208-1, technology: TETRAPOL}
  spain: {mni: 214-1, technology: TETRAPOL}
  andorra: {mni: 213-1, technology: TETRAPOL}

subscribers:
  - {id: 214-1-1}

steps:
  - {at: 0s, swmi: andorra, do: register terminal, user: 214-1-1}
  - {at: 0s, swmi: france, do: set endpoint, user: 208-1-500, server: true}
  - {at: 1s, swmi: france, do: open connection, user: 208-1-500, to: 214-1-1, submission: none, delivery: data channel}
  - {at: 1s, swmi: france, do: write packet, octets: 1472}
  - {at: 1s, swmi: france, do: write packet, octets: 2}
  - {at: 3s, swmi: andorra, do: write packet, octets: 3}
  - {at: 4s, swmi: france, do: write packet, octets: 4, count: 17, error: busy}
  - {at: 4s, swmi: france, do: close connection}
  - {at: 4s, swmi: france, do: write packet, octets: 5, error: no call}

expect:
  - "france -> spain: ISIPD-OPEN (hop 1)"
  - "spain -> andorra: ISIPD-OPEN (hop 2)"
  - "andorra: connection opened (208-1-500, incoming)"
  - "france: connection opened (connection 1)"
  - "andorra: packet (connection 1, data channel, 1472 octets)"
  - "france: packet outcome (packet 1, accepted)"
  - "andorra: packet (2 octets)"
  - "france: packet (214-1-1, to 208-1-500, 3 octets)"
  - "andorra: packet outcome (packet 1, accepted)"
  - "france: packet outcome (packet 18, accepted)"
  - "france: connection closed (normal)"
  - "andorra: connection closed (normal)"
