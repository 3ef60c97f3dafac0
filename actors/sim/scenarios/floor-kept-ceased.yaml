title: A talker who ceases on a dead link does not get the floor back

swmis:
  norway: {mni: 242-1}
  sweden: {mni: 240-1}
  finland: {mni: 244-1}

links:
  - {between: [sweden, norway], count: 2}

groups:
  - {id: 240-1-9000, attached: [norway, finland]}

steps:
  - {at: 0s, swmi: norway, do: call, user: 242-1-1001}
  - {at: 600ms, swmi: finland, do: talk, user: 244-1-7}
  - {at: 1s, do: degrade, between: [sweden, norway], link: 1, loss: 100%}
  - {at: 1100ms, swmi: norway, do: cease, user: 242-1-1001}

until: 40s

expect:
  - "finland: talking (244-1-7, here)"

never:
  - "norway: talking (here)"
