title: The hang time ends a silent call, and talking starts it anew

swmis:
  norway: {mni: 242-1}
  sweden: {mni: 240-1, policy: {hang_time: 10s}}
  finland: {mni: 244-1}

groups:
  - {id: 240-1-9000, attached: [norway, finland]}

steps:
  - {at: 0s, swmi: norway, do: call, user: 242-1-1001}
  - {at: 1s, swmi: norway, do: cease, user: 242-1-1001}
  - {at: 8s, swmi: finland, do: talk, user: 244-1-7}
  - {at: 9s, swmi: finland, do: cease, user: 244-1-7}

expect:
  - "sweden: ended (timer expiry) at 19s"
  - "finland: released (timer expiry)"
