title: A busy terminal takes multi-channel packets, loses unannounced ones, and has the rest by priority

swmis:
  france: {mni: 208-1, technology: TETRAPOL}

subscribers:
  - {id: 208-1-2}

steps:
  - {at: 0s, swmi: france, do: register terminal, user: 208-1-2}
  - {at: 0s, swmi: france, do: set endpoint, user: 208-1-2, busy: true}
  - {at: 1s, swmi: france, do: packet, user: 208-1-1, to: 208-1-2, octets: 1}
  - {at: 10s, swmi: france, do: packet, user: 208-1-1, to: 208-1-2, octets: 2, delivery: multi-channel}
  - {at: 11s, swmi: france, do: packet, user: 208-1-1, to: 208-1-2, octets: 3, delivery: unannounced}
  - {at: 12s, swmi: france, do: packet, user: 208-1-1, to: 208-1-2, octets: 4, count: 8}
  - {at: 13s, swmi: france, do: packet, user: 208-1-1, to: 208-1-2, octets: 5}
  - {at: 14s, swmi: france, do: packet, user: 208-1-1, to: 208-1-2, octets: 6, delivery: announced, priority: urgent}
  - {at: 15s, swmi: france, do: packet, user: 208-1-1, to: 208-1-2, octets: 7, priority: flash}
  - {at: 16s, swmi: france, do: set endpoint, user: 208-1-2}

expect:
  - "france: packet outcome (packet 1, unreachable) at 9s"
  - "france: packet (2 octets) at 10s"
  - "france: packet outcome (packet 3, unreachable) at 11s"
  - "france: packet outcome (packet 12, congestion) at 13s"
  - "france: packet (flash) at 16s"
  - "france: packet (urgent)"
  - "france: packet (4 octets)"

never:
  - "france: packet (1 octets)"
  - "france: packet (3 octets)"
  - "france: packet (5 octets)"
