title: A call takes channels where the talker and the members are, polls elsewhere, and follows a late entry

swmis:
  france:
    mni: 208-1
    technology: TETRAPOL
    cells:
      - {cell: 1, channels: 1}
      - {cell: 2, channels: 1}
      - {cell: 3, channels: 1}
      - {cell: 4, channels: 1}
      - {cell: 5, channels: 1, umbrella: true}
    coverages:
      - {group: 208-1-9000, cells: [1, 2, 3, 4, 5], minimal: [4], trunking: quasi-transmission}

groups:
  - {id: 208-1-9000, attached: [france]}

subscribers:
  - {id: 208-1-1001, groups: [208-1-9000]}
  - {id: 208-1-1002, groups: [208-1-9000]}

steps:
  - {at: 0s, swmi: france, do: register terminal, user: 208-1-1001, cell: 1}
  - {at: 0s, swmi: france, do: register terminal, user: 208-1-1002, cell: 2}
  - {at: 1s, swmi: france, do: attach terminal, user: 208-1-1002, prefers: 208-1-9000}
  - {at: 2s, swmi: france, do: call, user: 208-1-1001}
  - {at: 4s, swmi: france, do: register terminal, user: 208-1-1002, cell: 3, roaming: true}
  - {at: 6s, swmi: france, do: cease, user: 208-1-1001}
  - {at: 10s, swmi: france, do: release}

expect:
  - "france: channel granted (cell 1) at 2s"
  - "france: channel granted (cell 2) at 2s"
  - "france: channel granted (cell 4) at 2s"
  - "france: channel granted (cell 5) at 2s"
  - "france: wake-up (cell 3, 208-1-9000) at 3s"
  - "france: voice poll (208-1-9000, cell 3) at 3s"
  - "france: channel saved (cell 3) at 3s"
  - "france: channel granted (cell 3) at 4s"
  - "france: channel lost (cell 2, idle) at 9s"
  - "france: claim ended (released) at 10s"

never:
  - "france: channel granted (cell 3) at 2s"
  - "france: channel lost (cell 2) at 4s"
