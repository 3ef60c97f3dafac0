title: An emergency that had to wait is not passed by a routine call within its quota, which it could pre-empt

swmis:
  france:
    mni: 208-1
    technology: TETRAPOL
    cells: [{cell: 1, channels: 1, quotas: [{organisation: 1, channels: 1}]}]
    coverages:
      - {group: 208-1-9001, cells: [1], organisation: 2}
      - {group: 208-1-9002, cells: [1], organisation: 1}
      - {group: 208-1-9003, cells: [1], organisation: 2}

groups:
  - {id: 208-1-9001, attached: [france]}
  - {id: 208-1-9002, attached: [france]}
  - {id: 208-1-9003, attached: [france]}

steps:
  - {at: 0s, swmi: france, do: call, user: 208-1-1, group: 208-1-9001, priority: emergency}
  - {at: 1s, swmi: france, do: call, user: 208-1-2, group: 208-1-9002}
  - {at: 2s, swmi: france, do: call, user: 208-1-3, group: 208-1-9003, priority: emergency}
  - {at: 3s, swmi: france, do: release, group: 208-1-9001}
  - {at: 4s, swmi: france, do: release, group: 208-1-9003}

expect:
  - "france: channel queued (208-1-9002, within quota) at 1s"
  - "france: channel queued (208-1-9003, over quota) at 2s"
  - "france: connected (208-1-3) at 3s"
  - "france: connected (208-1-2) at 4s"
