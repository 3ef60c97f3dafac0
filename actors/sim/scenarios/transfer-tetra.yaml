title: A call is transferred with a TETRA network as the called SwMI, and then as the call master

swmis:
  france: {mni: 208-1, technology: TETRAPOL, transcoder: true}
  belgium: {mni: 206-1}

subscribers:
  - {id: 208-1-1, rights: [transfer]}
  - {id: 208-1-2}
  - {id: 206-1-1, rights: [transfer]}
  - {id: 206-1-2}

steps:
  - {at: 0s, swmi: france, do: register terminal, user: 208-1-1}
  - {at: 0s, swmi: france, do: register terminal, user: 208-1-2}
  - {at: 0s, swmi: belgium, do: register terminal, user: 206-1-1}
  - {at: 0s, swmi: belgium, do: register terminal, user: 206-1-2}
  - {at: 1s, swmi: france, do: dial, user: 208-1-2, to: 206-1-1}
  - {at: 2s, swmi: belgium, do: transfer call, user: 206-1-1, to: 206-1-2}
  - {at: 3s, swmi: france, do: hang up, user: 208-1-2}
  - {at: 4s, swmi: belgium, do: dial, user: 206-1-2, to: 208-1-1}
  - {at: 5s, swmi: france, do: transfer call, user: 208-1-1, to: 208-1-2}
  - {at: 6s, swmi: belgium, do: speech in, user: 206-1-2, frames: 3}
  - {at: 7s, swmi: france, do: hang up, user: 208-1-2}

expect:
  - "france: transferred (206-1-2) at 2s"
  - "france: answered (206-1-2)"
  - "belgium: transferred (208-1-2) at 5s"
  - "belgium: answered (208-1-2)"

heard: {france: 3}
