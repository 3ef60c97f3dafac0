title: Calls wait for a full cell, the organisation below its quota goes first, and one waits too long

swmis:
  france:
    mni: 208-1
    technology: TETRAPOL
    cells: [{cell: 1, channels: 2, quotas: [{organisation: 1, channels: 1}, {organisation: 2, channels: 1}]}]
    coverages:
      - {group: 208-1-9001, cells: [1], organisation: 1}
      - {group: 208-1-9002, cells: [1], organisation: 1}
      - {group: 208-1-9003, cells: [1], organisation: 1}
      - {group: 208-1-9004, cells: [1], organisation: 2}

groups:
  - {id: 208-1-9001, attached: [france]}
  - {id: 208-1-9002, attached: [france]}
  - {id: 208-1-9003, attached: [france]}
  - {id: 208-1-9004, attached: [france]}

subscribers:
  - {id: 208-1-1001}

steps:
  - {at: 0s, swmi: france, do: register terminal, user: 208-1-1001, cell: 1}
  - {at: 0s, swmi: france, do: call, user: 208-1-1, group: 208-1-9001}
  - {at: 1s, swmi: france, do: call, user: 208-1-2, group: 208-1-9002}
  - {at: 2s, swmi: france, do: call, user: 208-1-3, group: 208-1-9003}
  - {at: 3s, swmi: france, do: call, user: 208-1-4, group: 208-1-9004}
  - {at: 4s, swmi: france, do: release, group: 208-1-9002}
  - {at: 5s, swmi: france, do: dial, user: 208-1-5, to: 208-1-1001, priority: 3}
  - {at: 6s, swmi: france, do: release, group: 208-1-9004}

until: 13s

expect:
  - "france: channel queued (208-1-9003, over quota) at 2s"
  - "france: channel queued (208-1-9004, within quota) at 3s"
  - "france: channel granted (208-1-9004, channel 2) at 4s"
  - "france: connected (208-1-4) at 4s"
  - "france: channel queued (claim 5, over quota) at 5s"
  - "france: proceeding (call queued) at 5s"
  - "france: channel granted (claim 5, channel 2) at 6s"
  - "france: answered at 6s"
  - "france: channel lost (208-1-9003, timed out) at 12s"

never:
  - "france: connected (208-1-3)"
