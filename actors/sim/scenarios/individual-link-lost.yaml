title: A call outlives a short cut of its link, but not a long one; without a link there is no route

swmis:
  norway: {mni: 242-1}
  sweden: {mni: 240-1}

subscribers:
  - {id: 240-1-2001}

steps:
  - {at: 0s, swmi: sweden, do: register terminal, user: 240-1-2001}
  - {at: 1s, swmi: norway, do: dial, user: 242-1-1001, to: 240-1-2001, duplex: true}
  - {at: 2s, do: cut, between: [norway, sweden]}
  - {at: 4s, do: mend, between: [norway, sweden]}
  - {at: 8s, swmi: norway, do: speech in, user: 242-1-1001, frames: 3}
  - {at: 10s, do: cut, between: [norway, sweden]}
  - {at: 20s, swmi: norway, do: dial, user: 242-1-1001, to: 240-1-2001}

expect:
  - "norway: cleared (lost) at 16s"
  - "norway: cleared (no route, lost)"

heard: {sweden: 3}
