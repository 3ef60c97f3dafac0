title: A session whose retention value is as high as the new call's priority is kept

swmis:
  norway: {mni: 242-1}
  sweden: {mni: 240-1}

groups:
  - {id: 240-1-100, attached: [norway, sweden]}
  - {id: 240-1-200, attached: [norway, sweden]}
  - {id: 240-1-911, attached: [norway, sweden]}

steps:
  - {at: 0s, swmi: norway, do: calls, user: 242-1-1, group: 240-1-100, count: 29, priority: pre-emptive 2}
  - {at: 1s, swmi: norway, do: call, user: 242-1-2, group: 240-1-200, priority: 1}
  - {at: 2s, swmi: norway, do: retain, group: 240-1-200, value: emergency}
  - {at: 3s, swmi: norway, do: call, user: 242-1-9, group: 240-1-911, priority: pre-emptive 2}

until: 10s

expect:
  - "norway: released (lost) at 3s"

exact:
  - {between: [norway, sweden], from: 2s, pdus: []}
