title: A busy user is called as soon as they are free, and one in a TETRA network at the next attempt

swmis:
  france: {mni: 208-1, technology: TETRAPOL, transcoder: true}
  belgium: {mni: 206-1, rings: [{say: reject, cause: called party busy}, answer]}

subscribers:
  - {id: 208-1-1, rights: [call back]}
  - {id: 208-1-2, rights: [call waiting]}
  - {id: 208-1-3}
  - {id: 206-1-1}

steps:
  - {at: 0s, swmi: france, do: register terminal, user: 208-1-1}
  - {at: 0s, swmi: france, do: register terminal, user: 208-1-2}
  - {at: 0s, swmi: france, do: register terminal, user: 208-1-3}
  - {at: 0s, swmi: belgium, do: register terminal, user: 206-1-1}
  - {at: 1s, swmi: france, do: dial, user: 208-1-3, to: 208-1-2}
  - {at: 2s, swmi: france, do: call back, user: 208-1-3, to: 208-1-2, error: forbidden}
  - {at: 3s, swmi: france, do: call back, user: 208-1-1, to: 208-1-2}
  - {at: 6s, swmi: france, do: hang up, user: 208-1-3}
  - {at: 7s, swmi: france, do: hang up, user: 208-1-1}
  - {at: 10s, swmi: france, do: call back, user: 208-1-1, to: 206-1-1}
  - {at: 27s, swmi: france, do: hang up, user: 208-1-1}

expect:
  - "france: call back pending at 3s"
  - "france: calling back at 6s"
  - "france: answered (208-1-2) at 6s"
  - "belgium -> france: ISIIC-DISCONNECT (called party busy) at 10s"
  - "france: calling back at 25s"
  - "france: answered (206-1-1) at 25s"
