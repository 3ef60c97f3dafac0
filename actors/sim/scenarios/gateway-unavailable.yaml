title: What table A.1 keeps from TETRA is refused at the gateway

swmis:
  france: {mni: 208-1, technology: TETRAPOL, transcoder: true, policy: {hang_time: 5s}}
  belgium: {mni: 206-1}

groups:
  - {id: 208-1-42, kind: talkgroup, coverage: [france, belgium]}
  - {id: 208-1-500, kind: open channel, coverage: [france, belgium]}

subscribers:
  - {id: 208-1-1, groups: [208-1-42], rights: [call waiting, ambience listening, silent call]}
  - {id: 208-1-9, dispatcher: true}
  - {id: 206-1-7}
  - {id: 206-1-8}

steps:
  - {at: 0s, swmi: france, do: register terminal, user: 208-1-1}
  - {at: 0s, swmi: france, do: register terminal, user: 208-1-9}
  - {at: 0s, swmi: belgium, do: register terminal, user: 206-1-7}
  - {at: 1s, swmi: belgium, do: call, user: 206-1-7, group: 208-1-42}
  - {at: 2s, swmi: belgium, do: call, user: 206-1-7, group: 208-1-500}
  - {at: 3s, swmi: france, do: talk, user: 208-1-1, group: 208-1-42}
  - {at: 4s, swmi: france, do: cease, user: 208-1-1, group: 208-1-42}

  - {at: 6s, swmi: france, do: dial many, user: 208-1-1, to: [206-1-7]}
  - {at: 7s, swmi: france, do: dial, user: 208-1-1, to: 206-1-7, silent: true, error: unavailable}
  - {at: 8s, swmi: france, do: dial, user: 208-1-1, to: 206-1-7}
  - {at: 9s, swmi: france, do: listen in, user: 208-1-1, to: 206-1-7, error: unavailable}
  - {at: 9s, swmi: france, do: intrude, user: 208-1-1, by: 208-1-9, error: unavailable}
  - {at: 10s, swmi: belgium, do: dial, user: 206-1-8, to: 208-1-1}
  - {at: 11s, swmi: france, do: hang up, user: 208-1-1}
  - {at: 12s, swmi: france, do: open emergency channel, dispatcher: 206-1-7, cell: 1, error: unavailable}

expect:
  - "belgium: rejected (service unavailable) at 1s"
  - "belgium: rejected (service unavailable) at 2s"
  - "france: talking (208-1-1, here) at 3s"
  - "france: cleared (service unavailable) at 6s"
  - "belgium: cleared (called party busy) at 10s"

never:
  - "belgium: offer"
