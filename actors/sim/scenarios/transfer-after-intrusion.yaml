title: A call that a dispatcher has intruded into is still an individual call, and can be transferred to a TETRA user

swmis:
  france: {mni: 208-1, technology: TETRAPOL, transcoder: true}
  belgium: {mni: 206-1}

subscribers: [{id: 208-1-1}, {id: 208-1-2, rights: [transfer]}, {id: 208-1-3, dispatcher: true}, {id: 206-1-1}]

steps:
  - {at: 0s, swmi: france, do: register terminal, user: 208-1-1}
  - {at: 0s, swmi: france, do: register terminal, user: 208-1-2}
  - {at: 0s, swmi: belgium, do: register terminal, user: 206-1-1}
  - {at: 1s, swmi: france, do: dial, user: 208-1-1, to: 208-1-2}
  - {at: 2s, swmi: france, do: intrude, user: 208-1-1, by: 208-1-3}
  - {at: 3s, swmi: france, do: transfer call, user: 208-1-2, to: 206-1-1}
  - {at: 4s, swmi: france, do: hang up, user: 208-1-1}

expect:
  - "france: party left (208-1-3) at 3s"
  - "france: answered (206-1-1) at 3s"
