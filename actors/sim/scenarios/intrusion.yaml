title: A dispatcher enters a call, takes the floor and leaves; the call is kept from the ISI meanwhile

swmis:
  france: {mni: 208-1, technology: TETRAPOL}
  spain: {mni: 214-1, technology: TETRAPOL}

subscribers:
  - {id: 208-1-1, fleet: 1}
  - {id: 208-1-2, fleet: 2}
  - {id: 208-1-8, fleet: 3, dispatcher: true}
  - {id: 208-1-9, fleet: 2, dispatcher: true}
  - {id: 214-1-1, fleet: 2}
  - {id: 208-1-7, fleet: 1, rights: [intrusion]}

steps:
  - {at: 0s, swmi: france, do: register terminal, user: 208-1-1}
  - {at: 0s, swmi: france, do: register terminal, user: 208-1-2}
  - {at: 0s, swmi: france, do: register terminal, user: 208-1-8}
  - {at: 0s, swmi: france, do: register terminal, user: 208-1-9}
  - {at: 0s, swmi: spain, do: register terminal, user: 214-1-1}
  - {at: 0s, swmi: france, do: register terminal, user: 208-1-7}
  - {at: 1s, swmi: france, do: dial, user: 208-1-1, to: 208-1-2}
  - {at: 2s, swmi: france, do: intrude, user: 208-1-1, by: 208-1-8, error: forbidden}
  - {at: 3s, swmi: france, do: intrude, user: 208-1-2, by: 208-1-9}
  - {at: 4s, swmi: france, do: speech in, user: 208-1-1, frames: 1}
  - {at: 5s, swmi: france, do: talk in, user: 208-1-9, priority: pre-emptive}
  - {at: 6s, swmi: france, do: speech in, user: 208-1-9, frames: 2}
  - {at: 6s, swmi: france, do: speech in, user: 208-1-1, frames: 9}
  - {at: 7s, swmi: france, do: include in, user: 208-1-1, to: 214-1-1}
  - {at: 8s, swmi: france, do: hang up, user: 208-1-9}
  - {at: 9s, swmi: france, do: intrude, user: 208-1-1, by: 208-1-7}
  - {at: 10s, swmi: france, do: hang up, user: 208-1-2}
  - {at: 11s, swmi: france, do: dial, user: 208-1-2, to: 214-1-1}
  - {at: 12s, swmi: france, do: intrude, user: 208-1-2, by: 208-1-9, error: unavailable}
  - {at: 13s, swmi: france, do: hang up, user: 208-1-2}

expect:
  - "france: party joined (208-1-9, intruder) at 3s"
  - "france: floor (there, 208-1-9) at 5s"
  - "france: floor (there, 208-1-9) at 5s"
  - "france: party left (214-1-1, service unavailable) at 7s"
  - "france: party left (208-1-9, user requested) at 8s"
  - "france: party joined (208-1-7, intruder) at 9s"
  - "france: cleared at 10s"
  - "france: cleared at 10s"
  - "france: cleared at 10s"

heard: {france: 6}
