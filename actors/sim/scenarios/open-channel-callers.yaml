title: A caller in a call under way is held to the floor's rules, and one who is rejected does not get the floor

swmis:
  france: {mni: 208-1, technology: TETRAPOL, policy: {talk_time: 1h}}
  spain: {mni: 214-1, technology: TETRAPOL, policy: {talk_time: 1h}}

groups:
  - {id: 208-1-500, kind: open channel, coverage: [france, spain]}
  - {id: 208-1-501, kind: open channel, coverage: [france, spain]}

subscribers:
  - {id: 214-1-9, dispatcher: true}

steps:
  - {at: 0s, swmi: spain, do: call, group: 208-1-500, user: 214-1-1}
  - {at: 1s, swmi: spain, do: call, group: 208-1-500, user: 214-1-2}
  - {at: 2s, swmi: spain, do: cease, group: 208-1-500, user: 214-1-1}
  - {at: 3s, swmi: spain, do: call, group: 208-1-500, user: 214-1-3, service: {encrypted: true}}
  - {at: 4s, swmi: spain, do: release, group: 208-1-500}
  - {at: 5s, swmi: spain, do: call, group: 208-1-501, user: 214-1-9, service: broadcast, listen_first: true}
  - {at: 6s, swmi: spain, do: call, group: 208-1-501, user: 214-1-4}
  - {at: 7s, swmi: spain, do: release, group: 208-1-501}

expect:
  - "spain: refused (214-1-2) at 1s"
  - "spain: rejected (traffic case incompatible) at 3s"
  - "spain: refused (214-1-4) at 6s"

never:
  - "spain -> france: ISI-TX DEMAND (214-1-2)"
  - "spain -> france: ISI-TX DEMAND (214-1-3)"
  - "spain -> france: ISI-TX DEMAND (214-1-4)"
