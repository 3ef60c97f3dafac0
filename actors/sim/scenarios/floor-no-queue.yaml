title: Without a queue, a demand is refused while somebody talks

swmis:
  norway: {mni: 242-1}
  sweden: {mni: 240-1, policy: {queue_limit: 0}}
  finland: {mni: 244-1}

groups:
  - {id: 240-1-9000, attached: [norway, finland]}

steps:
  - {at: 0s, swmi: norway, do: call, user: 242-1-1001}
  - {at: 1s, swmi: finland, do: talk, user: 244-1-7}
  - {at: 2s, swmi: norway, do: cease, user: 242-1-1001}

expect:
  - "finland: refused (244-1-7)"
  - "finland: silence at 2s"

never:
  - "finland: queued"
