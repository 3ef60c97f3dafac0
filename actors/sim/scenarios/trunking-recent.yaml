title: The group that talked last goes first in the queue, but only for a time

swmis:
  france: {mni: 208-1, technology: TETRAPOL, cells: [{cell: 1, channels: 1, recent_time: 5s}]}

steps:
  - {at: 0s, swmi: france, do: claim, cells: [1], group: 208-1-9001, trunking: transmission}
  - {at: 0s, swmi: france, do: claim, cells: [1], group: 208-1-9002, trunking: transmission, wait: 1m}
  - {at: 0s, swmi: france, do: activate claim, claim: 1, cell: 1}
  - {at: 1s, swmi: france, do: deactivate claim, claim: 1}
  - {at: 1s, swmi: france, do: claim, cells: [1]}
  - {at: 2s, swmi: france, do: activate claim, claim: 2, cell: 1}
  - {at: 3s, swmi: france, do: activate claim, claim: 1, cell: 1}
  - {at: 4s, swmi: france, do: claim, cells: [1], priority: 3}
  - {at: 5s, swmi: france, do: release claim, claim: 3}
  - {at: 6s, swmi: france, do: release claim, claim: 4}
  - {at: 7s, swmi: france, do: claim, cells: [1], priority: 3}
  - {at: 8s, swmi: france, do: deactivate claim, claim: 1}
  - {at: 14s, swmi: france, do: activate claim, claim: 1, cell: 1}
  - {at: 15s, swmi: france, do: release claim, claim: 5}

until: 16s

expect:
  - "france: channel granted (claim 4) at 5s"
  - "france: channel granted (208-1-9001) at 6s"
  - "france: channel granted (claim 5) at 8s"
  - "france: channel granted (208-1-9002) at 15s"
