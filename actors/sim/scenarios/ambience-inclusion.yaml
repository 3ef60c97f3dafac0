title: Inclusion takes neither a silent call to a third user nor ambience listening across the ISI

swmis:
  france: {mni: 208-1, technology: TETRAPOL}
  spain: {mni: 214-1, technology: TETRAPOL}

subscribers:
  - {id: 208-1-1, fleet: 1, rights: [ambience listening, silent call]}
  - {id: 208-1-2, fleet: 1}
  - {id: 214-1-1}

steps:
  - {at: 0s, swmi: france, do: register terminal, user: 208-1-1}
  - {at: 0s, swmi: france, do: register terminal, user: 208-1-2}
  - {at: 0s, swmi: spain, do: register terminal, user: 214-1-1}
  - {at: 1s, swmi: france, do: dial, user: 208-1-1, to: 208-1-2, silent: true}
  - {at: 2s, swmi: france, do: include in, user: 208-1-1, to: 214-1-1, error: unavailable}
  - {at: 3s, swmi: france, do: hang up, user: 208-1-1}
  - {at: 4s, swmi: france, do: dial, user: 208-1-1, to: 208-1-2}
  - {at: 5s, swmi: france, do: listen in, user: 208-1-1, to: 208-1-2}
  - {at: 6s, swmi: france, do: include in, user: 208-1-1, to: 214-1-1}
  - {at: 7s, swmi: france, do: speech in, user: 208-1-2, frames: 4}
  - {at: 8s, swmi: france, do: hang up, user: 208-1-1}

expect:
  - "france: party left (214-1-1, service unavailable) at 6s"

heard: {france: 4, spain: 0}
