title: A list is called, a further user is included, a TETRA user is not, and the caller ends the call for all

swmis:
  france:
    mni: 208-1
    technology: TETRAPOL
    transcoder: true
    messaging: {lists: {208-1-901: [208-1-1, 208-1-2, 206-1-1], 208-1-902: [208-1-1]}}
  spain: {mni: 214-1, technology: TETRAPOL}
  belgium: {mni: 206-1}

subscribers:
  - {id: 208-1-1}
  - {id: 208-1-2}
  - {id: 214-1-1}
  - {id: 206-1-1}
  - {id: 206-1-2}

steps:
  - {at: 0s, swmi: france, do: register terminal, user: 208-1-1}
  - {at: 0s, swmi: france, do: register terminal, user: 208-1-2}
  - {at: 0s, swmi: spain, do: register terminal, user: 214-1-1}
  - {at: 0s, swmi: belgium, do: register terminal, user: 206-1-1}
  - {at: 0s, swmi: belgium, do: register terminal, user: 206-1-2}
  - {at: 1s, swmi: france, do: dial many, user: 208-1-1, to: 208-1-902, error: invalid}
  - {at: 1s, swmi: belgium, do: dial many, user: 206-1-1, to: [206-1-2], error: unavailable}
  - {at: 3s, swmi: france, do: dial many, user: 208-1-1, to: 208-1-901}
  - {at: 4s, swmi: france, do: include in, user: 208-1-1, to: 214-1-1}
  - {at: 5s, swmi: france, do: include in, user: 208-1-1, to: 208-1-2}
  - {at: 6s, swmi: france, do: include in, user: 208-1-2, to: 214-1-1, error: invalid}
  - {at: 7s, swmi: france, do: hang up, user: 208-1-1}

expect:
  - "france: party left (206-1-1, service unavailable) at 3s"
  - "spain: ring (214-1-1, multiparty) at 4s"
  - "spain: floor (there, 208-1-1)"
  - "france: party left (208-1-2, called party busy) at 5s"
  - "spain: cleared (user requested) at 7s"

never:
  - "france -> belgium: ISIIC-SETUP"
