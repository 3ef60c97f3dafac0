title: The last words pass the transcoder before a hang-up, towards TETRA, from it, and towards a PABX

swmis:
  france: {mni: 208-1, technology: TETRAPOL, transcoder: true}
  belgium: {mni: 206-1}

pabxs:
  prefecture: {gateway: 208-1-9000, extensions: {"4711": alert}}

subscribers:
  - {id: 208-1-11}
  - {id: 206-1-7}

steps:
  - {at: 0s, swmi: france, do: register terminal, user: 208-1-11}
  - {at: 0s, swmi: belgium, do: register terminal, user: 206-1-7}
  - {at: 1s, swmi: france, do: dial, user: 208-1-11, to: 206-1-7}
  - {at: 2s, swmi: france, do: speech in, user: 208-1-11, frames: 20, at_once: true}
  - {at: 2s, swmi: france, do: hang up, user: 208-1-11}

  - {at: 3s, swmi: belgium, do: dial, user: 206-1-7, to: 208-1-11}
  - {at: 4s, swmi: belgium, do: speech in, user: 206-1-7, frames: 10, at_once: true}
  - {at: 4s, swmi: belgium, do: hang up, user: 206-1-7}

  - {at: 5s, swmi: france, do: dial, user: 208-1-11, to: 208-1-9000, to_number: "4711", hook: true}
  - {at: 6s, do: pabx answer, extension: "4711"}
  - {at: 7s, swmi: france, do: speech in, user: 208-1-11, frames: 5, at_once: true}
  - {at: 7s, swmi: france, do: hang up, user: 208-1-11}

expect:
  - "prefecture: heard (4711, 5 frames)"

heard: {belgium: 20, france: 10}
