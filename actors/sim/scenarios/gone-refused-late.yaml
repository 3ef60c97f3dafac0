title: A visitor whom their home refuses after a local registration loses the floor, a call and a connection

swmis:
  france: {mni: 208-1, technology: TETRAPOL}
  spain: {mni: 214-1, technology: TETRAPOL}

groups:
  - {id: 214-1-9000, attached: [spain]}

subscribers:
  - {id: 208-1-1, withheld: [migration]}
  - {id: 214-1-1}

steps:
  - {at: 0s, between: [france, spain], do: cut}
  - {at: 1s, swmi: spain, do: register terminal, user: 214-1-1}
  - {at: 1s, swmi: spain, do: register terminal, user: 208-1-1}
  - {at: 2s, swmi: spain, do: call, user: 208-1-1}
  - {at: 2s, swmi: spain, do: dial, user: 208-1-1, to: 214-1-1, duplex: true}
  - {at: 2s, swmi: spain, do: open connection, user: 208-1-1, to: 214-1-1}
  - {at: 3s, between: [france, spain], do: mend}
  - {at: 20s, swmi: spain, do: speech in, user: 208-1-1, frames: 1, error: no call}
  - {at: 20s, swmi: spain, do: write packet, octets: 1, error: no call}

expect:
  - "spain: registered (208-1-1, local)"
  - "spain: answered at 2s"
  - "spain: visitor removed (208-1-1)"
  - "spain: silence"
until: 21s
