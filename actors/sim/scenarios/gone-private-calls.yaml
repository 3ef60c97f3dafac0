title: A user who goes leaves a call that rings, waits, is held or has several parties, and a call back

swmis:
  france: {mni: 208-1, technology: TETRAPOL, rings: [alert]}

subscribers:
  - {id: 208-1-1}
  - {id: 208-1-2}
  - {id: 208-1-3, rights: call waiting}
  - {id: 208-1-4}
  - {id: 208-1-5}
  - {id: 208-1-6}
  - {id: 208-1-7, rights: call back}

steps:
  - {at: 0s, swmi: france, do: register terminal, user: 208-1-1}
  - {at: 0s, swmi: france, do: register terminal, user: 208-1-2}
  - {at: 0s, swmi: france, do: register terminal, user: 208-1-3}
  - {at: 0s, swmi: france, do: register terminal, user: 208-1-4}
  - {at: 0s, swmi: france, do: register terminal, user: 208-1-5}
  - {at: 0s, swmi: france, do: register terminal, user: 208-1-6}
  - {at: 1s, swmi: france, do: dial, user: 208-1-1, to: 208-1-2, hook: true}
  - {at: 2s, swmi: france, do: detach terminal, user: 208-1-2}
  - {at: 3s, swmi: france, do: dial, user: 208-1-1, to: 208-1-3}
  - {at: 4s, swmi: france, do: dial, user: 208-1-4, to: 208-1-3}
  - {at: 5s, swmi: france, do: deregister, user: 208-1-4}
  - {at: 6s, swmi: france, do: dial, user: 208-1-5, to: 208-1-3, priority: emergency}
  - {at: 7s, swmi: france, do: unprovision, user: 208-1-1}
  - {at: 8s, swmi: france, do: include in, user: 208-1-5, to: 208-1-6}
  - {at: 9s, swmi: france, do: call back, user: 208-1-7, to: 208-1-3}
  - {at: 10s, swmi: france, do: provision, user: 208-1-7}
  - {at: 11s, swmi: france, do: detach terminal, user: 208-1-6}
  - {at: 12s, swmi: france, do: detach terminal, user: 208-1-5}

expect:
  - "france: cleared (called party unreachable) at 2s"
  - "france: cleared at 5s"
  - "france: call suspended at 6s"
  - "france: cleared at 7s"
  - "france: party joined (208-1-6) at 8s"
  - "france: cleared (traffic case not allowed) at 10s"
  - "france: party left (208-1-6) at 11s"
  - "france: cleared at 12s"
never:
  - "france: call resumed"
