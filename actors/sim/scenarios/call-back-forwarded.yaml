title: A call back that was forwarded to another busy user goes on waiting for the one who was wanted

swmis:
  france: {mni: 208-1, technology: TETRAPOL, rings: [silent, {say: reject, cause: called party busy}]}

subscribers: [{id: 208-1-1, rights: [call back]}, {id: 208-1-2}, {id: 208-1-3}]

steps:
  - {at: 0s, swmi: france, do: register terminal, user: 208-1-2}
  - {at: 0s, swmi: france, do: register terminal, user: 208-1-3}
  - {at: 1s, swmi: france, do: call back, user: 208-1-1, to: 208-1-2}
  - {at: 2s, swmi: france, do: forward ring, user: 208-1-2, to: 208-1-3}
  - {at: 20s, swmi: france, do: hang up, user: 208-1-1, cause: congestion}

expect:
  - "france: call back pending at 2s"
  - "france: answered (208-1-2) at 17s"
  - "france: cleared (congestion) at 20s"
