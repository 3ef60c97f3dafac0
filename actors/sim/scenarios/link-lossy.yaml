title: LAPD carries a call over a long line that loses frames

swmis:
  norway: {mni: 242-1}
  sweden: {mni: 240-1, policy: {response_time: 15s}}
  finland: {mni: 244-1}

links:
  - {between: [norway, sweden], delay: 40ms, loss: 3%}

groups:
  - {id: 240-1-9000, attached: [norway, finland]}

steps:
  - {at: 0s, swmi: norway, do: call, user: 242-1-1001}
  - {at: 20s, swmi: norway, do: cease, user: 242-1-1001}

expect:
  - "norway: connected (granted)"
  - "finland: silence"
  - "sweden: ended (timer expiry)"
