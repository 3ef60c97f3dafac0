title: A block every 2 s wakes four addresses by priority, and open channels by their bits

swmis:
  france: {mni: 208-1, technology: TETRAPOL, cells: [{cell: 1, channels: 8}]}

steps:
  - {at: 0s, swmi: france, do: claim, cells: [1], group: 208-1-9001, open_channel: true, trunking: transmission}
  - {at: 0s, swmi: france, do: claim, cells: [1], group: 208-1-9002, open_channel: true, trunking: transmission}
  - {at: 2s, swmi: france, do: activate claim, claim: 2, cell: 1}
  - {at: 4s, swmi: france, do: claim, cells: [1], terminal: 208-1-1}
  - {at: 4s, swmi: france, do: claim, cells: [1], terminal: 208-1-2}
  - {at: 4s, swmi: france, do: claim, cells: [1], group: 208-1-9003}
  - {at: 4s, swmi: france, do: claim, cells: [1], terminal: 208-1-3}
  - {at: 4s, swmi: france, do: claim, cells: [1], terminal: 208-1-112, priority: emergency}
  - {at: 10s, swmi: france, do: release claim, claim: 1}
  - {at: 12s, swmi: france, do: deactivate claim, claim: 2}

until: 14s

expect:
  - "france: wake-up (revision 1, bit 0 208-1-9001, bit 1 208-1-9002) at 1s"
  - "france: wake-up (revision 1, bit 0 208-1-9001, bit 1 208-1-9002 active) at 3s"
  - "france: wake-up (208-1-112, 208-1-1, 208-1-2, 208-1-9003) at 5s"
  - "france: wake-up (208-1-3) at 7s"
  - "france: wake-up (revision 2, bit 0 208-1-9002 active) at 11s"
  - "france: wake-up (revision 2, bit 0 208-1-9002) at 13s"

never:
  - "france: wake-up (208-1-9002)"
  - "france: wake-up (208-1-3) at 5s"
  - "france: wake-up at 9s"
