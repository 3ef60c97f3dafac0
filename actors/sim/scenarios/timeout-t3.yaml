title: "T3: a grant waits no longer for a SwMI without resources"

swmis:
  norway: {mni: 242-1}
  sweden: {mni: 240-1, policy: {t3: 6s}}
  finland: {mni: 244-1, policy: {resources: temporary}, reservations: [delay]}

groups:
  - {id: 240-1-9000, attached: [norway, finland]}

steps:
  - {at: 0s, swmi: norway, do: call, user: 242-1-1001, listen_first: true}
  - {at: 1s, swmi: norway, do: talk, user: 242-1-1001}

expect:
  - "finland -> sweden: ISI-RESOURCE RESPONSE (delay)"
  - "norway: talking (242-1-1001, here) at 7s"
