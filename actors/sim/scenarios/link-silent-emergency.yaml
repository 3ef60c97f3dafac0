title: Emergency calls connect although one of two links has failed with no alarm

swmis:
  norway: {mni: 242-1}
  sweden: {mni: 240-1}

links:
  - {between: [norway, sweden], count: 2}

groups:
  - {id: 240-1-9000, attached: [norway, sweden]}
  - {id: 240-1-9001, attached: [norway, sweden]}

steps:
  - {at: 0s, do: degrade, between: [norway, sweden], link: 1, loss: 100%}
  - {at: 0s, swmi: norway, do: call, user: 242-1-1001, group: 240-1-9000, priority: emergency}
  - {at: 1s, swmi: norway, do: call, user: 242-1-1002, group: 240-1-9001, priority: emergency}

until: 4s

expect:
  - "norway: connected (granted, 242-1-1002) at 1s"
  - "norway: link (240-1, down)"
  - "norway: connected (granted, 242-1-1001)"

never:
  - "norway: released"
