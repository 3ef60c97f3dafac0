title: Two users of one SwMI call each other without a link

swmis:
  norway: {mni: 242-1}
  sweden: {mni: 240-1}

subscribers:
  - {id: 240-1-2001}
  - {id: 240-1-2002}

steps:
  - {at: 0s, swmi: sweden, do: register terminal, user: 240-1-2001}
  - {at: 0s, swmi: sweden, do: register terminal, user: 240-1-2002}
  - {at: 1s, swmi: sweden, do: dial, user: 240-1-2001, to: 240-1-2002}
  - {at: 2s, swmi: sweden, do: speech in, user: 240-1-2001, frames: 4}
  - {at: 2s, swmi: sweden, do: speech in, user: 240-1-2002, frames: 9}
  - {at: 3s, swmi: sweden, do: hang up, user: 240-1-2002}

expect:
  - "sweden: answered (240-1-2002)"
  - "sweden: cleared (user requested) at 3s"
  - "sweden: cleared (user requested) at 3s"

never:
  - "sweden -> norway: ISIIC-SETUP"

heard: {sweden: 4}
