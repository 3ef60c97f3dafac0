title: Data shares a channel by sixteenths, keeps its least number of channels, and waits only if it may

swmis:
  france: {mni: 208-1, technology: TETRAPOL, cells: [{cell: 1, channels: 2, min_data: 1, max_data: 1, control_data: 2}]}

steps:
  - {at: 0s, swmi: france, do: claim, cells: [1]}
  - {at: 1s, swmi: france, do: claim, cells: [1], no_wait: true}
  - {at: 2s, swmi: france, do: claim, cells: [1], data: {downlink: 16, uplink: 2}}
  - {at: 3s, swmi: france, do: claim, cells: [1], data: {downlink: 8, uplink: 8}}
  - {at: 4s, swmi: france, do: claim, cells: [1], data: {downlink: 4, uplink: 4}}
  - {at: 5s, swmi: france, do: claim, cells: [1], data: {downlink: 8, uplink: 8, priority: urgent}}
  - {at: 6s, swmi: france, do: claim, cells: [1], data: {downlink: 2, uplink: 1, path: either}}
  - {at: 7s, swmi: france, do: release claim, claim: 3}
  - {at: 8s, swmi: france, do: release claim, claim: 1}
  - {at: 9s, swmi: france, do: release claim, claim: 6}

until: 10s

expect:
  - "france: channel granted (claim 1, channel 1) at 0s"
  - "france: channel lost (claim 2, congestion) at 1s"
  - "france: channel granted (claim 3, channel 2) at 2s"
  - "france: channel queued (claim 4, data) at 3s"
  - "france: channel granted (claim 7, control channel) at 6s"
  - "france: channel granted (claim 4, channel 2) at 7s"
  - "france: channel granted (claim 5, channel 2) at 9s"
