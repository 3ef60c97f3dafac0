title: An application that panics refuses that offer, and harms nothing else

swmis:
  norway: {mni: 242-1}
  sweden: {mni: 240-1, policy: {wait_for_all_responses: true}}
  finland: {mni: 244-1, answers: [panic]}

groups:
  - {id: 240-1-9000, attached: [norway, finland]}

steps:
  - {at: 0s, swmi: norway, do: call, user: 242-1-1001}
  - {at: 1s, swmi: finland, do: call, user: 244-1-7}

expect:
  - "finland -> sweden: ISI-REJECT"
  - "norway: connected (granted)"
  - "finland: connected at 1s"

panics: {finland: 1}
