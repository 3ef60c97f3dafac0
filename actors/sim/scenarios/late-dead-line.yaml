title: A line goes dead with no alarm and comes back, and the SwMI that lost its session is invited again

swmis:
  norway: {mni: 242-1}
  sweden: {mni: 240-1}

groups:
  - {id: 240-1-9000, attached: [norway, sweden]}

steps:
  - {at: 0s, swmi: norway, do: call, user: 242-1-1}
  - {at: 1s, do: degrade, between: [norway, sweden], loss: 100%}
  - {at: 2s, swmi: norway, do: cease, user: 242-1-1}
  - {at: 3s, swmi: sweden, do: talk, user: 240-1-2}
  - {at: 8s, do: degrade, between: [norway, sweden], loss: 0%}
  - {at: 21s, swmi: sweden, do: speech, frames: 10}

expect:
  - "norway: released (lost)"
  - "norway: connected (granted to another, 240-1-2)"

heard: {norway: 10}
