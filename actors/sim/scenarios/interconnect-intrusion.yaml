title: A dispatcher intrudes into a call with the PABX, which no inclusion or transfer brings into a multiparty call

swmis:
  france: {mni: 208-1, technology: TETRAPOL, transcoder: true}
  spain: {mni: 214-1, technology: TETRAPOL}

pabxs:
  prefecture: {gateway: 208-1-9000, default_number: "4711", extensions: {"4711": answer}}

subscribers:
  - {id: 208-1-1, fleet: 1}
  - {id: 208-1-2, fleet: 1, rights: [transfer]}
  - {id: 208-1-3, fleet: 1, dispatcher: true}
  - {id: 208-1-4, fleet: 2, dispatcher: true}
  - {id: 208-1-5}

steps:
  - {at: 0s, swmi: france, do: register terminal, user: 208-1-1}
  - {at: 0s, swmi: france, do: register terminal, user: 208-1-2}
  - {at: 0s, swmi: france, do: register terminal, user: 208-1-3}
  - {at: 0s, swmi: spain, do: register terminal, user: 208-1-5}
  - {at: 1s, swmi: france, do: dial, user: 208-1-1, to: 208-1-9000}
  - {at: 2s, swmi: france, do: include in, user: 208-1-1, to: 208-1-2, error: unavailable}
  - {at: 2s, swmi: france, do: intrude, user: 208-1-1, by: 208-1-4, error: forbidden}
  - {at: 2s, swmi: france, do: intrude, user: 208-1-1, by: 208-1-3}
  - {at: 3s, swmi: france, do: talk in, user: 208-1-3, priority: pre-emptive}
  - {at: 4s, swmi: france, do: speech in, user: 208-1-3, frames: 3}
  - {at: 5s, swmi: france, do: hang up, user: 208-1-1}

  - {at: 6s, do: pabx dial, extension: "4711", to: "1"}
  - {at: 7s, swmi: france, do: intrude, user: 208-1-1, by: 208-1-3}
  - {at: 8s, do: pabx speech, extension: "4711", frames: 4}
  - {at: 9s, do: pabx hang up, extension: "4711"}

  - {at: 10s, swmi: france, do: dial, user: 208-1-1, to: 208-1-2}
  - {at: 11s, swmi: france, do: include in, user: 208-1-1, to: 208-1-9000, error: unavailable}
  - {at: 11s, swmi: france, do: include in, user: 208-1-1, to: 208-1-3}
  - {at: 12s, swmi: france, do: transfer call, user: 208-1-2, to: 208-1-9000}
  - {at: 13s, swmi: france, do: hang up, user: 208-1-1}

  - {at: 14s, swmi: spain, do: dial, user: 208-1-5, to: 208-1-9000, to_number: "4711"}
  - {at: 15s, swmi: spain, do: include in, user: 208-1-5, to: 208-1-2, error: unavailable}
  - {at: 16s, swmi: spain, do: hang up, user: 208-1-5}

expect:
  - "france: party joined (208-1-3, intruder) at 2s"
  - "prefecture: heard (4711, 3 frames) at 5s"
  - "france: answered (4711 via 208-1-9000) at 7s"
  - "france: party left (208-1-9000, service unavailable) at 12s"

heard: {france: 11}
