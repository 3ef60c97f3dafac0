title: A SwMI that cannot be heard is dropped after the response time

swmis:
  norway: {mni: 242-1}
  sweden: {mni: 240-1, policy: {wait_for_all_responses: true, response_time: 2s}}
  finland: {mni: 244-1}

groups:
  - {id: 240-1-9000, attached: [norway, finland]}

steps:
  - {at: 0s, do: degrade, between: [sweden, finland], loss: 100%}
  - {at: 0s, swmi: norway, do: call, user: 242-1-1001}

expect:
  - "norway: connected (granted) at 2s"
