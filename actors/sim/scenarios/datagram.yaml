title: Packets without a connection to a terminal, a migrated terminal, a server and a group

swmis:
  france: {mni: 208-1, technology: TETRAPOL}
  spain: {mni: 214-1, technology: TETRAPOL}
  andorra: {mni: 213-1, technology: TETRAPOL}

groups:
  - {id: 214-1-9000, attached: [france, spain, andorra]}

subscribers:
  - {id: 208-1-2}
  - {id: 214-1-1, forward_to: 208-1-2}

steps:
  - {at: 0s, swmi: france, do: register terminal, user: 208-1-2}
  - {at: 0s, swmi: andorra, do: register terminal, user: 214-1-1}
  - {at: 0s, swmi: spain, do: set endpoint, user: 214-1-500, server: true}
  - {at: 1s, swmi: france, do: packet, user: 208-1-1, to: 208-1-2, octets: 1472}
  - {at: 2s, swmi: france, do: packet, user: 208-1-1, to: 214-1-1, octets: 1472, priority: urgent, must_encrypt: true}
  - {at: 4s, swmi: france, do: packet, user: 208-1-1, to: 214-1-500, submission: datagram, delivery: none, octets: 9}
  - {at: 5s, swmi: spain, do: packet, user: 214-1-500, group: 214-1-9000, submission: none, delivery: multi-channel, octets: 5}

expect:
  - "france: packet (to 208-1-2, connected, 1472 octets) at 1s"
  - "france: packet outcome (packet 1, accepted)"
  - "france -> spain: ISISDS-SEGMENT (first)"
  - "spain -> andorra: ISISDS-SEGMENT (last)"
  - "andorra: packet (208-1-1, to 214-1-1, urgent, encrypted, 1472 octets)"
  - "france: packet outcome (packet 2, accepted)"
  - "france -> spain: ISIPD-DATAGRAM (to 214-1-500)"
  - "spain: packet (to 214-1-500, 9 octets) at 4s"
  - "france: packet outcome (packet 3, accepted)"
  - "spain: packet (group 214-1-9000, multi-channel) at 5s"
  - "andorra: packet (group 214-1-9000, 5 octets) at 5s"
  - "spain: packet outcome (packet 1, accepted)"

never:
  - "france: packet (to 208-1-2, urgent)" # packets are not forwarded
