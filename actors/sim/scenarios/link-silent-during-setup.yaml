title: A call whose SETUP has arrived on a link that then fails connects on the other

swmis:
  sweden: {mni: 240-1}
  norway: {mni: 242-1}

links:
  - {between: [sweden, norway], count: 2}

groups:
  - {id: 240-1-9000, attached: [sweden, norway]}

steps:
  - {at: 1s, swmi: norway, do: call, user: 242-1-1001, priority: emergency}
  - {at: 1010ms, do: degrade, between: [sweden, norway], link: 1, loss: 100%}

until: 4s

expect:
  - "norway: connected (granted, 242-1-1001)"

never:
  - "norway: rejected"
