title: Not even an emergency pre-empts a trunked communication or data, but an operator can withdraw their channels

swmis:
  france: {mni: 208-1, technology: TETRAPOL, cells: [{cell: 1, channels: 2, max_data: 1}]}

steps:
  - {at: 0s, swmi: france, do: claim, cells: [1], group: 208-1-9001, trunking: transmission}
  - {at: 0s, swmi: france, do: activate claim, claim: 1, cell: 1}
  - {at: 1s, swmi: france, do: claim, cells: [1], data: {downlink: 1, uplink: 1}}
  - {at: 2s, swmi: france, do: claim, cells: [1], priority: emergency}
  - {at: 3s, swmi: france, do: deactivate claim, claim: 1}
  - {at: 4s, swmi: france, do: define cell, cell: 1, channels: 1}
  - {at: 5s, swmi: france, do: release claim, claim: 2, error: unknown claim}
  - {at: 5s, swmi: france, do: claim, cells: [2], error: unknown cell}
  - {at: 6s, swmi: france, do: close}

expect:
  - "france: channel queued (claim 3) at 2s"
  - "france: channel granted (claim 3, channel 1) at 3s"
  - "france: channel lost (claim 2, withdrawn) at 4s"
  - "france: channel lost (claim 3, closed) at 6s"
  - "france: claim ended (claim 3, closed) at 6s"

never:
  - "france: channel lost (pre-empted)"
