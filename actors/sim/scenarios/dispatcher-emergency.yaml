title: "A caller gives up on a silent dispatcher, and an emergency call needs none"

swmis:
  O: {mni: 242-1}
  C: {mni: 240-1}
  P: {mni: 244-1, authorisations: [silent]}

groups:
  - {id: 240-1-9000, attached: [O, P], dispatcher: {user: 244-1-1}}

steps:
  - {at: 0s, swmi: O, do: call, user: 242-1-1001}
  - {at: 1s, swmi: O, do: withdraw}
  - {at: 2s, swmi: O, do: call, user: 242-1-1001, priority: emergency}

expect:
  - "P: authorising (withdrawn) at 1s"
  - "P: connected (emergency) at 2s"
