title: Individual calls cross the gateway both ways, with forwarding and barring

swmis:
  france: {mni: 208-1, technology: TETRAPOL, transcoder: true}
  belgium: {mni: 206-1}

subscribers:
  - {id: 208-1-11, bar_outgoing: foreign} # which an emergency of any user priority passes
  - {id: 208-1-12, forward_to: 208-1-11}
  - {id: 208-1-13, bar_incoming: foreign}
  - {id: 206-1-7}

steps:
  - {at: 0s, swmi: france, do: register terminal, user: 208-1-11}
  - {at: 0s, swmi: belgium, do: register terminal, user: 206-1-7}
  - {at: 1s, swmi: france, do: dial, user: 208-1-11, to: 206-1-7, priority: emergency 0}
  - {at: 2s, swmi: france, do: speech in, user: 208-1-11, frames: 4}
  - {at: 3s, swmi: belgium, do: hang up, user: 206-1-7}

  - {at: 4s, swmi: belgium, do: dial, user: 206-1-7, to: 208-1-12, priority: 9, service: {encrypted: true}}
  - {at: 5s, swmi: belgium, do: speech in, user: 206-1-7, frames: 2}
  - {at: 6s, swmi: france, do: hang up, user: 208-1-11}
  - {at: 7s, swmi: belgium, do: dial, user: 206-1-7, to: 208-1-13}

expect:
  - "belgium: ring (206-1-7, from 208-1-11, emergency)"
  - "france: cleared (user requested) at 3s"
  - "belgium: redirected (208-1-11)"
  - "france: ring (208-1-11, from 206-1-7, forwarded, priority 4)" # flash
  - "belgium: cleared (traffic case not allowed) at 7s"

heard: {belgium: 4, france: 2}
