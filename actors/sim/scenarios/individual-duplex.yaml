title: In duplex both users are heard at once; an answer may make the call half duplex

swmis:
  norway: {mni: 242-1}
  sweden: {mni: 240-1, rings: [answer, {half_duplex: true}]}

subscribers:
  - {id: 240-1-2001}

steps:
  - {at: 0s, swmi: sweden, do: register terminal, user: 240-1-2001}
  - {at: 1s, swmi: norway, do: dial, user: 242-1-1001, to: 240-1-2001, duplex: true}
  - {at: 2s, swmi: norway, do: speech in, user: 242-1-1001, frames: 5}
  - {at: 2s, swmi: sweden, do: speech in, user: 240-1-2001, frames: 7}
  - {at: 3s, swmi: sweden, do: talk in, user: 240-1-2001}
  - {at: 100s, swmi: sweden, do: hang up, user: 240-1-2001}
  - {at: 101s, swmi: norway, do: dial, user: 242-1-1001, to: 240-1-2001, duplex: true}
  - {at: 102s, swmi: sweden, do: speech in, user: 240-1-2001, frames: 7}
  - {at: 103s, swmi: norway, do: hang up, user: 242-1-1001}
  - {at: 103s, swmi: sweden, do: hang up, user: 240-1-2001}

expect:
  - "norway: answered (240-1-2001, duplex) at 1s"
  - "sweden: floor denied (refused)"
  - "norway: cleared (user requested) at 100s"
  - "sweden: answered (242-1-1001, half duplex) at 101s"

heard: {sweden: 5, norway: 7}
