title: Two terminals out of each other's range talk through a repeater, one at a time

swmis:
  france: {mni: 208-1, technology: TETRAPOL}

repeaters:
  hill: {channel: 7}

terminals:
  anne: {id: 208-1-1}
  bruno: {id: 208-1-2}

steps:
  - {at: 0s, terminal: anne, do: move, near: [hill]}
  - {at: 0s, terminal: bruno, do: move, near: [hill]}
  - {at: 1s, terminal: anne, do: press, key: repeater mode, channel: 7}
  - {at: 1s, terminal: bruno, do: press, key: repeater mode, channel: 7}
  - {at: 2s, terminal: anne, do: press, key: talk, for: 2s}
  - {at: 3s, terminal: bruno, do: press, key: talk}
  - {at: 5s, terminal: bruno, do: press, key: talk}
  - {at: 6s, terminal: bruno, do: move}
  - {at: 7s, terminal: bruno, do: press, key: talk}

expect:
  - "bruno: hears (208-1-1, channel 7) at 2s"
  - "bruno: refused at 3s"
  - "bruno: quiet at 4s"
  - "anne: hears (208-1-2, channel 7) at 5s"
  - "bruno: cut off at 6s"
  - "anne: quiet at 6s"
  - "bruno: refused at 7s"
