title: Flash calls take the channels of the weakest calls, which end, or go on in their other cells

swmis:
  france:
    mni: 208-1
    technology: TETRAPOL
    cells: [{cell: 1, channels: 2}, {cell: 2, channels: 1}]
    coverages:
      - {group: 214-1-9001, cells: [1, 2], retention: important}
      - {group: 214-1-9002, cells: [1]}
      - {group: 214-1-9003, cells: [1]}
  spain: {mni: 214-1, technology: TETRAPOL, policy: {talk_time: 1m}}

groups:
  - {id: 214-1-9001, attached: [france, spain]}
  - {id: 214-1-9002, attached: [france, spain]}
  - {id: 214-1-9003, attached: [france, spain]}

subscribers:
  - {id: 208-1-1001}

# Priority 1 is routine, 4 is flash, and 13 an emergency.
steps:
  - {at: 0s, swmi: france, do: register terminal, user: 208-1-1001, cell: 1}
  - {at: 1s, swmi: spain, do: call, user: 214-1-1, group: 214-1-9001, priority: 1}
  - {at: 2s, swmi: spain, do: dial, user: 214-1-2, to: 208-1-1001, priority: 1}
  - {at: 3s, swmi: spain, do: call, user: 214-1-3, group: 214-1-9002, priority: 4}
  - {at: 4s, swmi: spain, do: call, user: 214-1-4, group: 214-1-9003, priority: 4}
  - {at: 5s, swmi: spain, do: speech, group: 214-1-9001, frames: 5}
  - {at: 6s, swmi: spain, do: dial, user: 214-1-2, to: 208-1-1001, priority: 13}

until: 7s

expect:
  - "france: channel granted (214-1-9001, cell 1, channel 1) at 1s"
  - "france: channel granted (214-1-9001, cell 2, channel 1) at 1s"
  - "france: channel granted (claim 2, cell 1, channel 2) at 2s"
  - "spain: answered at 2s"
  - "france: channel lost (claim 2, pre-empted) at 3s"
  - "spain: cleared (pre-empted) at 3s"
  - "france: channel lost (214-1-9001, cell 1, pre-empted) at 4s"
  - "france: connected (214-1-4) at 4s"
  - "france: channel lost (214-1-9003, cell 1, pre-empted) at 6s"
  - "france: released at 6s"

never:
  - "france: claim ended (214-1-9001)"
  - "france: channel lost (214-1-9002)"

heard: {france: 5}
