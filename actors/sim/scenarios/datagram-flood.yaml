title: A flood of full packets both ways delays neither a demand to talk nor a flash packet

swmis:
  france: {mni: 208-1, technology: TETRAPOL}
  spain: {mni: 214-1, technology: TETRAPOL}

groups:
  - {id: 214-1-9000, attached: [france, spain]}

steps:
  - {at: 0s, swmi: france, do: set endpoint, user: 208-1-500, server: true}
  - {at: 0s, swmi: spain, do: set endpoint, user: 214-1-500, server: true}
  - {at: 0s, swmi: france, do: call, user: 208-1-1}
  - {at: 1s, swmi: france, do: cease, user: 208-1-1}
  - {at: 2s, swmi: france, do: packet, user: 208-1-1, to: 214-1-500, delivery: none, octets: 1472, count: 40}
  - {at: 2s, swmi: spain, do: packet, user: 214-1-1, to: 208-1-500, delivery: none, octets: 1472, count: 40}
  - {at: 3s, swmi: france, do: talk, user: 208-1-2}
  - {at: 4s, swmi: france, do: packet, user: 208-1-1, to: 214-1-500, delivery: none, octets: 20, priority: flash}
  - {at: 20s, swmi: spain, do: release}

expect:
  - "france: packet outcome (congestion) at 2s"
  - "france: talking (208-1-2, here) at 3s"
  - "spain: packet (flash) at 4.05s"
  - "france: packet outcome (packet 41, accepted)"

never:
  - "france: packet outcome (failed)"
  - "france: packet outcome (unconfirmed)"
