title: The home says where its subscriber is, and the caller's SwMI goes there itself

swmis:
  norway: {mni: 242-1}
  sweden: {mni: 240-1}
  finland: {mni: 244-1}

subscribers:
  - {id: 240-1-2001}
  - {id: 240-1-2002}

steps:
  - {at: 0s, swmi: finland, do: register terminal, user: 240-1-2001}
  - {at: 0s, swmi: norway, do: register terminal, user: 240-1-2002}
  - {at: 1s, swmi: norway, do: dial, user: 242-1-1001, to: 240-1-2001}
  - {at: 2s, swmi: norway, do: speech in, user: 242-1-1001, frames: 4}
  - {at: 3s, swmi: finland, do: hang up, user: 240-1-2001}
  # From the home; then a visitor calls a visitor of a third SwMI.
  - {at: 4s, swmi: sweden, do: dial, user: 240-1-2003, to: 240-1-2001}
  - {at: 5s, swmi: finland, do: hang up, user: 240-1-2001}
  - {at: 6s, swmi: finland, do: dial, user: 240-1-2001, to: 240-1-2002}
  - {at: 7s, swmi: finland, do: hang up, user: 240-1-2001}

expect:
  - "sweden -> norway: ISIIC-REDIRECT (migrated to 244-1)"
  - "norway -> finland: ISIIC-SETUP (new session)"
  - "norway: answered (240-1-2001) at 1s"
  - "sweden: answered (240-1-2001) at 4s"
  - "sweden -> finland: ISIIC-REDIRECT (migrated to 242-1)"
  - "finland: answered (240-1-2002) at 6s"

never:
  - "sweden: ring"

heard: {finland: 4, sweden: 0}
