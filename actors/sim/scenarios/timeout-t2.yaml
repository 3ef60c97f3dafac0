title: "T2: a SwMI gives up its resources when no ISI-CONNECT comes"

swmis:
  norway: {mni: 242-1, answers: [accept 10s]}
  sweden: {mni: 240-1, policy: {response_time: 15s}}
  finland: {mni: 244-1, policy: {t2: 5s}}

groups:
  - {id: 240-1-9000, attached: [norway, finland]}

steps:
  - {at: 0s, swmi: norway, do: call, user: 242-1-1001}

expect:
  - "finland -> sweden: ISI-SETUP ACKNOWLEDGE"
  - "finland -> sweden: ISI-DISCONNECT (timer expiry) at 5s"
  - "finland: released"
  - "norway: connected at 10s"

never:
  - "finland: connected"
