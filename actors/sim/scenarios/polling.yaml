title: A terminal is polled at each of the three rates, more slowly in a saturated cell, and not while out of reach

swmis:
  france:
    mni: 208-1
    technology: TETRAPOL
    cells: [{cell: 1, channels: 1, poll_period: 10s, poll_interval: 1s}, {cell: 2, channels: 1, poll_interval: 1s}]
    data_polls: [send, silent]

subscribers:
  - {id: 208-1-1001}

steps:
  - {at: 0s, swmi: france, do: set polling, user: 208-1-1001, rate: fast, error: unknown subscriber}
  - {at: 0s, swmi: france, do: register terminal, user: 208-1-1001, cell: 1}
  - {at: 9s, swmi: france, do: set polling, user: 208-1-1001, rate: fast, octets: 2}
  - {at: 22s, swmi: france, do: answer data poll, user: 208-1-1001, say: send}
  - {at: 25s, swmi: france, do: set polling, user: 208-1-1001, rate: medium}
  - {at: 55s, swmi: france, do: set polling, user: 208-1-1001, rate: slow}
  - {at: 135s, swmi: france, do: set polling, user: 208-1-1001, rate: fast}
  - {at: 135s, swmi: france, do: cell condition, cell: 1, saturated: true}
  - {at: 165s, swmi: france, do: cell condition, cell: 1, mode: isolated}
  - {at: 185s, swmi: france, do: register terminal, user: 208-1-1001, cell: 2, roaming: true}
  - {at: 190s, swmi: france, do: detach terminal, user: 208-1-1001}
  - {at: 210s, swmi: france, do: deregister, user: 208-1-1001}

until: 220s

expect:
  - "france: data collected (208-1-1001, cell 1, 0102) at 10s"
  - "france: data poll at 20s"
  - "france: data collected at 22s"
  - "france: data collected (010203040506070809) at 30s"
  - "france: data poll at 50s"
  - "france: data poll at 90s"
  - "france: data poll at 130s"
  - "france: polling paced (20s, degraded) at 140s"
  - "france: data poll at 160s"
  - "france: polling changed (fast, suspended) at 180s"
  - "france: data collected (cell 2) at 186s"
  - "france: polling changed (fast, suspended) at 196s"
  - "france: polling changed (off) at 216s"

never:
  - "france: data poll at 40s"
  - "france: data poll at 70s"
  - "france: data poll at 110s"
  - "france: data poll at 150s"
  - "france: data poll at 180s"
  - "france: data poll at 196s"
