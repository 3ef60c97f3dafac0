title: A user who goes while their SwMI's session is lost does not get the floor when it is back

swmis:
  norway: {mni: 242-1, answers: [accept, accept 1s]}
  sweden: {mni: 240-1}

groups:
  - {id: 240-1-9000, attached: [norway, sweden]}

subscribers:
  - {id: 242-1-1}

steps:
  - {at: 0s, swmi: norway, do: register terminal, user: 242-1-1}
  - {at: 1s, swmi: sweden, do: call, user: 240-1-9, listen_first: true}
  - {at: 2s, swmi: norway, do: talk, user: 242-1-1}
  - {at: 3s, swmi: norway, do: restart, peer: sweden}
  - {at: 3500ms, swmi: norway, do: detach terminal, user: 242-1-1}
  - {at: 6s, swmi: sweden, do: talk, user: 240-1-9}

expect:
  - "norway: talking (242-1-1, here) at 2s"
  - "norway: connected at 4s"
  - "sweden: talking (240-1-9, here) at 6s"
never:
  - "norway: talking (242-1-1, here) at 4s"
