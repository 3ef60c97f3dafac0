title: Two trunked calls share one channel, which one holds between transmissions and the other gives up at once

swmis:
  france:
    mni: 208-1
    technology: TETRAPOL
    policy: {resources: temporary}
    cells: [{cell: 1, channels: 1, hold_time: 2s}]
    coverages:
      - {group: 214-1-9001, cells: [1], minimal: [1], trunking: quasi-transmission}
      - {group: 214-1-9002, cells: [1], minimal: [1], trunking: transmission}
  spain: {mni: 214-1, technology: TETRAPOL, policy: {hang_time: 1m}}

groups:
  - {id: 214-1-9001, attached: [france, spain]}
  - {id: 214-1-9002, attached: [france, spain]}

steps:
  - {at: 0s, swmi: spain, do: call, user: 214-1-1, group: 214-1-9001, listen_first: true}
  - {at: 1s, swmi: spain, do: call, user: 214-1-2, group: 214-1-9002, listen_first: true}
  - {at: 2s, swmi: spain, do: talk, user: 214-1-1, group: 214-1-9001}
  - {at: 3s, swmi: spain, do: cease, user: 214-1-1, group: 214-1-9001}
  - {at: 4s, swmi: france, do: talk, user: 208-1-1, group: 214-1-9001}
  - {at: 6s, swmi: france, do: cease, user: 208-1-1, group: 214-1-9001}
  - {at: 7s, swmi: france, do: talk, user: 208-1-2, group: 214-1-9002}
  - {at: 9s, swmi: france, do: cease, user: 208-1-2, group: 214-1-9002}

until: 10s

expect:
  - "france: channel granted (214-1-9001) at 2s"
  - "france: talking (here, 208-1-1) at 4s"
  - "france: channel queued (214-1-9002) at 7s"
  - "france -> spain: ISI-RESOURCE RESPONSE (delay)"
  - "france: channel granted (214-1-9002) at 8s"
  - "france: talking (here, 208-1-2) at 8s"
  - "france: channel lost (214-1-9002, idle) at 9s"

never:
  - "france: channel granted (214-1-9001) at 0s"
  - "france: channel lost (214-1-9001) at 3s"
  - "france: channel lost (214-1-9001) at 5s"
