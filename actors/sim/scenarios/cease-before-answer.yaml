title: A caller who ceases while the call rings does not keep the floor that the answer gives them

swmis:
  norway: {mni: 242-1}
  sweden: {mni: 240-1, rings: [alert 2s]}

subscribers:
  - {id: 240-1-1}

steps:
  - {at: 0s, swmi: sweden, do: register terminal, user: 240-1-1}
  - {at: 1s, swmi: norway, do: dial, user: 242-1-1, to: 240-1-1, hook: true}
  - {at: 2s, swmi: norway, do: cease in, user: 242-1-1}
  - {at: 4s, swmi: sweden, do: talk in, user: 240-1-1}

expect:
  - "norway: answered at 3s"
  - "sweden: floor (here) at 4s"
