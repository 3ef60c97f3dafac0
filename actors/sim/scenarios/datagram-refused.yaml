title: Packets that are too long, misaddressed, in the wrong mode or for a TETRA network

swmis:
  france: {mni: 208-1, technology: TETRAPOL}
  spain: {mni: 214-1, technology: TETRAPOL}
  andorra: {mni: 213-1, technology: TETRAPOL}
  norway: {mni: 242-1}

subscribers:
  - {id: 214-1-1}
  - {id: 214-1-2}

steps:
  - {at: 0s, swmi: spain, do: register terminal, user: 214-1-1}
  - {at: 0s, swmi: spain, do: set endpoint, user: 214-1-1, unencrypted: true}
  - {at: 0s, swmi: spain, do: set endpoint, user: 214-1-500, server: true}
  - {at: 0s, swmi: france, do: set endpoint, user: 214-1-500, server: true, error: invalid}
  - {at: 0s, swmi: france, do: packet, user: 208-1-1, to: 214-1-1, octets: 0, error: invalid}
  - {at: 0s, swmi: france, do: packet, user: 208-1-1, to: 214-1-1, octets: 1473, error: invalid}
  - {at: 0s, swmi: france, do: packet, user: 208-1-1, to: 214-1-1, octets: 10, submission: datagram, error: invalid}
  - {at: 0s, swmi: france, do: packet, user: 208-1-1, to: 214-1-1, octets: 10, submission: polled, error: invalid}
  - {at: 0s, swmi: france, do: packet, user: 208-1-1, to: 214-1-1, octets: 6, delivery: multi-channel, error: invalid}
  - {at: 0s, swmi: france, do: packet, user: 208-1-1, to: 214-1-1, octets: 1, delivery: data channel, error: invalid}
  - {at: 0s, swmi: france, do: packet, user: 208-1-1, to: 214-1-1, octets: 1, submission: none, error: invalid}
  - {at: 0s, swmi: france, do: packet, user: 208-1-1, group: 214-1-9000, octets: 1, delivery: connected, error: invalid}
  - {at: 1s, swmi: france, do: packet, user: 208-1-1, to: 214-1-9, octets: 1}
  - {at: 2s, swmi: france, do: packet, user: 208-1-1, to: 214-1-2, octets: 1}
  - {at: 3s, swmi: france, do: packet, user: 208-1-1, to: 214-1-1, octets: 1, delivery: none}
  - {at: 4s, swmi: france, do: packet, user: 208-1-1, to: 214-1-500, octets: 1}
  - {at: 5s, swmi: france, do: packet, user: 208-1-1, to: 214-1-1, octets: 1, must_encrypt: true}
  - {at: 6s, swmi: france, do: packet, user: 208-1-1, to: 242-1-1, octets: 1000}

expect:
  - "france: packet outcome (packet 1, unknown identity)"
  - "france: packet outcome (packet 2, unreachable)"
  - "france: packet outcome (packet 3, not allowed)"
  - "france: packet outcome (packet 4, not allowed)"
  - "france: packet outcome (packet 5, not allowed)"
  - "france: packet outcome (packet 6, not supported)"

never:
  - "spain: packet"
  - "france -> norway: ISISDS-SEGMENT"
