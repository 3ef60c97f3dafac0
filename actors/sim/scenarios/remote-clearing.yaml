title: A dispatcher of a user's fleet clears a call, as does network management, but not across the ISI

swmis:
  france: {mni: 208-1, technology: TETRAPOL}
  spain: {mni: 214-1, technology: TETRAPOL}

subscribers:
  - {id: 208-1-1, fleet: 1}
  - {id: 208-1-2, fleet: 2}
  - {id: 208-1-8, fleet: 3, dispatcher: true}
  - {id: 208-1-9, fleet: 2, dispatcher: true}
  - {id: 214-1-1, fleet: 2}

steps:
  - {at: 0s, swmi: france, do: register terminal, user: 208-1-1}
  - {at: 0s, swmi: france, do: register terminal, user: 208-1-2}
  - {at: 0s, swmi: france, do: register terminal, user: 208-1-8}
  - {at: 0s, swmi: france, do: register terminal, user: 208-1-9}
  - {at: 0s, swmi: spain, do: register terminal, user: 214-1-1}
  - {at: 1s, swmi: france, do: dial, user: 208-1-1, to: 208-1-2}
  - {at: 2s, swmi: france, do: clear remotely, user: 208-1-1, by: 208-1-8, error: forbidden}
  - {at: 2s, swmi: france, do: clear remotely, user: 208-1-1, by: 208-1-2, error: forbidden}
  - {at: 3s, swmi: france, do: clear remotely, user: 208-1-2, by: 208-1-9}
  - {at: 4s, swmi: france, do: dial many, user: 208-1-1, to: [208-1-2, 208-1-8]}
  - {at: 5s, swmi: france, do: clear remotely, user: 208-1-8}
  - {at: 6s, swmi: france, do: dial, user: 208-1-2, to: 214-1-1}
  - {at: 7s, swmi: france, do: clear remotely, user: 208-1-2, by: 208-1-9, error: unavailable}
  - {at: 8s, swmi: france, do: hang up, user: 208-1-2}

expect:
  - "france: cleared (non-owner requested) at 3s"
  - "france: cleared (non-owner requested) at 3s"
  - "france: cleared (non-owner requested) at 5s"
  - "france: cleared (non-owner requested) at 5s"
  - "france: cleared (non-owner requested) at 5s"
  - "spain: cleared (user requested) at 8s"
