title: A full queue refuses a demand, but makes room for a higher priority

swmis:
  norway: {mni: 242-1}
  sweden: {mni: 240-1, policy: {queue_limit: 1}}
  finland: {mni: 244-1}
  denmark: {mni: 238-1}

groups:
  - {id: 240-1-9000, attached: [norway, finland, denmark]}

steps:
  - {at: 0s, swmi: norway, do: call, user: 242-1-1001}
  - {at: 1s, swmi: finland, do: talk, user: 244-1-7}
  - {at: 2s, swmi: denmark, do: talk, user: 238-1-55}
  - {at: 3s, swmi: denmark, do: talk, user: 238-1-55, priority: high}
  - {at: 4s, swmi: norway, do: cease, user: 242-1-1001}

expect:
  - "finland: queued (244-1-7)"
  - "denmark: refused (238-1-55) at 2s"
  - "finland: refused (244-1-7) at 3s"
  - "denmark: talking (here) at 4s"
