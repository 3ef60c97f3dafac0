title: The queue is served by priority, then by age

swmis:
  norway: {mni: 242-1}
  sweden: {mni: 240-1}
  finland: {mni: 244-1}
  denmark: {mni: 238-1}

groups:
  - {id: 240-1-9000, attached: [norway, finland, denmark]}

steps:
  - {at: 0s, swmi: norway, do: call, user: 242-1-1001}
  - {at: 1s, swmi: finland, do: talk, user: 244-1-7}
  - {at: 2s, swmi: finland, do: talk, user: 244-1-8}
  - {at: 3s, swmi: denmark, do: talk, user: 238-1-55, priority: high}
  - {at: 4s, swmi: norway, do: cease, user: 242-1-1001}
  - {at: 5s, swmi: denmark, do: cease, user: 238-1-55}
  - {at: 6s, swmi: finland, do: cease, user: 244-1-7}

expect:
  - "denmark: talking (238-1-55, here) at 4s"
  - "finland: talking (244-1-7, here) at 5s"
  - "finland: talking (244-1-8, here) at 6s"
