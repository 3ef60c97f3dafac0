title: A demand that is repeated is queued once

swmis:
  norway: {mni: 242-1}
  sweden: {mni: 240-1, policy: {queue_limit: 1}}
  finland: {mni: 244-1}

groups:
  - {id: 240-1-9000, attached: [norway, finland]}

steps:
  - {at: 0s, swmi: norway, do: call, user: 242-1-1001}
  - {at: 1s, swmi: finland, do: talk, user: 244-1-7}
  - {at: 2s, swmi: finland, do: talk, user: 244-1-7}
  - {at: 3s, swmi: finland, do: talk, user: 244-1-7}
  - {at: 4s, swmi: norway, do: cease, user: 242-1-1001}
  - {at: 5s, swmi: finland, do: cease, user: 244-1-7}

expect:
  - "finland: talking (244-1-7, here) at 4s"
  - "finland: silence at 5s"

never:
  - "finland: refused"
  - "finland: talking at 5s"
