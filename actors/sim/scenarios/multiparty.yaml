title: A call to four users in two networks is active at the first answer, and lasts until the last has left

swmis:
  france: {mni: 208-1, technology: TETRAPOL, rings: [answer 2s]}
  spain: {mni: 214-1, technology: TETRAPOL}

subscribers:
  - {id: 208-1-1}
  - {id: 208-1-2}
  - {id: 208-1-3}
  - {id: 214-1-1}
  - {id: 214-1-2, forward_to: 214-1-3}
  - {id: 214-1-3}

steps:
  - {at: 0s, swmi: france, do: register terminal, user: 208-1-1}
  - {at: 0s, swmi: france, do: register terminal, user: 208-1-2}
  - {at: 0s, swmi: spain, do: register terminal, user: 214-1-1}
  - {at: 0s, swmi: spain, do: register terminal, user: 214-1-2}
  - {at: 0s, swmi: spain, do: register terminal, user: 214-1-3}
  - {at: 1s, swmi: france, do: dial many, user: 208-1-1, to: [208-1-2, 208-1-3, 214-1-1, 214-1-2]}
  - {at: 4s, swmi: france, do: speech in, user: 208-1-1, frames: 2}
  - {at: 5s, swmi: spain, do: talk in, user: 214-1-1}
  - {at: 6s, swmi: france, do: talk in, user: 208-1-2, priority: high}
  - {at: 7s, swmi: france, do: cease in, user: 208-1-1}
  - {at: 8s, swmi: france, do: hang up, user: 208-1-2}
  - {at: 9s, swmi: spain, do: speech in, user: 214-1-1, frames: 3}
  - {at: 9s, swmi: spain, do: speech in, user: 214-1-3, frames: 5}
  - {at: 10s, swmi: spain, do: transfer call, user: 214-1-1, to: 214-1-2, error: unavailable}
  - {at: 11s, swmi: spain, do: hang up, user: 214-1-1}
  - {at: 12s, swmi: spain, do: hang up, user: 214-1-3}

expect:
  - "france: party left (208-1-3, called party unreachable) at 1s"
  - "france: answered (214-1-1) at 1s"
  - "france: party joined (214-1-3)"
  - "france: party joined (208-1-2) at 3s"
  - "spain: floor denied (queued) at 5s"
  - "spain: floor (there, 208-1-2) at 7s"
  - "france: floor (there, 214-1-1) at 8s"
  - "france: party left (214-1-1, user requested) at 11s"
  - "france: cleared (user requested) at 12s"

heard: {france: 5, spain: 7}
