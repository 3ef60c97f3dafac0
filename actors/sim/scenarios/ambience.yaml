title: A dispatcher has a terminal transmit unnoticed, and ends that again

swmis:
  france: {mni: 208-1, technology: TETRAPOL}
  spain: {mni: 214-1, technology: TETRAPOL}

subscribers:
  - {id: 208-1-1, fleet: 1, dispatcher: true, rights: [ambience listening, silent call]}
  - {id: 208-1-2, fleet: 1}
  - {id: 208-1-3, fleet: 2}
  - {id: 214-1-1, fleet: 1}

steps:
  - {at: 0s, swmi: france, do: register terminal, user: 208-1-1}
  - {at: 0s, swmi: france, do: register terminal, user: 208-1-2}
  - {at: 0s, swmi: france, do: register terminal, user: 208-1-3}
  - {at: 0s, swmi: spain, do: register terminal, user: 214-1-1}
  - {at: 1s, swmi: france, do: dial, user: 208-1-1, to: 208-1-2, silent: true}
  - {at: 2s, swmi: france, do: listen in, user: 208-1-1, to: 208-1-2}
  - {at: 3s, swmi: france, do: speech in, user: 208-1-2, frames: 4}
  - {at: 4s, swmi: france, do: cease in, user: 208-1-1}
  - {at: 5s, swmi: france, do: speech in, user: 208-1-2, frames: 7}
  - {at: 6s, swmi: france, do: hang up, user: 208-1-1}
  - {at: 7s, swmi: france, do: dial, user: 208-1-1, to: 208-1-3}
  - {at: 8s, swmi: france, do: listen in, user: 208-1-1, to: 208-1-3, error: forbidden}
  - {at: 9s, swmi: france, do: hang up, user: 208-1-1}
  - {at: 10s, swmi: france, do: dial, user: 208-1-1, to: 214-1-1}
  - {at: 11s, swmi: france, do: listen in, user: 208-1-1, to: 214-1-1, error: unavailable}
  - {at: 12s, swmi: france, do: hang up, user: 208-1-1}
  - {at: 13s, swmi: france, do: dial, user: 208-1-2, to: 208-1-1}
  - {at: 14s, swmi: france, do: listen in, user: 208-1-2, to: 208-1-1, error: forbidden}
  - {at: 15s, swmi: france, do: hang up, user: 208-1-2}

expect:
  - "france: floor (here, ambience) at 2s"
  - "france: floor (free) at 4s"

heard: {france: 4}
