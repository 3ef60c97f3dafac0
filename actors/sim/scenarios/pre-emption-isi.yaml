title: Between TETRAPOL networks a priority passes unchanged, and no timeslot is pre-empted

swmis:
  france: {mni: 208-1, technology: TETRAPOL}
  spain: {mni: 214-1, technology: TETRAPOL}

groups:
  - {id: 208-1-100, attached: [france, spain]}
  - {id: 208-1-911, attached: [france, spain]}

steps:
  - {at: 0s, swmi: france, do: calls, user: 208-1-1, group: 208-1-100, count: 30, priority: 2}
  - {at: 3s, swmi: france, do: call, user: 208-1-9, group: 208-1-911, priority: emergency}
  - {at: 5s, swmi: france, do: release, group: 208-1-107}

until: 8s

expect:
  - "spain: offer (208-1-100, priority 2)"
  - "france: connected (208-1-9) at 3s"
  - "spain: offer (208-1-911, emergency) at 6s"

never:
  - "spain: released (pre-empted)"
