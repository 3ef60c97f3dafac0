title: Calls wait for a busy terminal by priority, and a flash call suspends the one that it has

swmis:
  france: {mni: 208-1, technology: TETRAPOL}
  spain: {mni: 214-1, technology: TETRAPOL}

subscribers:
  - {id: 208-1-1, rights: [call waiting]}
  - {id: 208-1-2}
  - {id: 208-1-3}
  - {id: 208-1-4}
  - {id: 208-1-5}
  - {id: 214-1-1}

steps:
  - {at: 0s, swmi: france, do: register terminal, user: 208-1-1}
  - {at: 0s, swmi: france, do: register terminal, user: 208-1-2}
  - {at: 0s, swmi: france, do: register terminal, user: 208-1-3}
  - {at: 0s, swmi: france, do: register terminal, user: 208-1-4}
  - {at: 0s, swmi: france, do: register terminal, user: 208-1-5}
  - {at: 0s, swmi: spain, do: register terminal, user: 214-1-1}
  - {at: 1s, swmi: france, do: dial, user: 208-1-2, to: 208-1-1, priority: 3}
  - {at: 2s, swmi: france, do: dial, user: 208-1-3, to: 208-1-1, priority: 1}
  - {at: 3s, swmi: france, do: dial, user: 208-1-4, to: 208-1-1, priority: 2}
  - {at: 4s, swmi: spain, do: dial, user: 214-1-1, to: 208-1-1, priority: 1}
  - {at: 5s, swmi: france, do: dial, user: 208-1-5, to: 208-1-1, priority: 4}
  - {at: 6s, swmi: france, do: speech in, user: 208-1-2, frames: 5}
  - {at: 7s, swmi: france, do: hang up, user: 208-1-1}
  - {at: 8s, swmi: france, do: speech in, user: 208-1-2, frames: 2}
  - {at: 9s, swmi: france, do: hang up, user: 208-1-1}
  - {at: 10s, swmi: france, do: hang up, user: 208-1-1}
  - {at: 11s, swmi: france, do: hang up, user: 208-1-1}

expect:
  - "france: proceeding (call queued) at 2s"
  - "spain: cleared (called party busy) at 4s"
  - "france: call suspended at 5s"
  - "france: call resumed at 7s"
  - "france: ring (from 208-1-4) at 9s"
  - "france: ring (from 208-1-3) at 10s"

heard: {france: 2}
