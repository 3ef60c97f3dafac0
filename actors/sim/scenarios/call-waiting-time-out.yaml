title: A terminal that dials leaves its call, and neither that nor a queued one waits for ever

swmis:
  france: {mni: 208-1, technology: TETRAPOL, policy: {setup_time: 10s}}

subscribers:
  - {id: 208-1-1, rights: [call waiting]}
  - {id: 208-1-2}
  - {id: 208-1-3}
  - {id: 208-1-4}

steps:
  - {at: 0s, swmi: france, do: register terminal, user: 208-1-1}
  - {at: 0s, swmi: france, do: register terminal, user: 208-1-2}
  - {at: 0s, swmi: france, do: register terminal, user: 208-1-3}
  - {at: 0s, swmi: france, do: register terminal, user: 208-1-4}
  - {at: 1s, swmi: france, do: dial, user: 208-1-2, to: 208-1-1}
  - {at: 2s, swmi: france, do: dial, user: 208-1-1, to: 208-1-3}
  - {at: 4s, swmi: france, do: dial, user: 208-1-4, to: 208-1-1}
  - {at: 20s, swmi: france, do: hang up, user: 208-1-1}

expect:
  - "france: call suspended at 2s"
  - "france: proceeding (call queued) at 4s"
  - "france: cleared (air interface timer expiry) at 12s"
  - "france: cleared at 14s"
  - "france: cleared (user requested) at 20s"

never:
  - "france: call resumed"
  - "france: ring (from 208-1-4)"
