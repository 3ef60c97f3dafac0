title: A listener without resources does not stop a grant; a talker without them is refused

swmis:
  norway: {mni: 242-1}
  sweden: {mni: 240-1}
  finland: {mni: 244-1, policy: {resources: temporary}, reservations: [reject, reject, delay]}

groups:
  - {id: 240-1-9000, attached: [norway, finland]}

steps:
  - {at: 0s, swmi: norway, do: call, user: 242-1-1001, listen_first: true}
  - {at: 1s, swmi: norway, do: talk, user: 242-1-1001}
  - {at: 2s, swmi: norway, do: cease, user: 242-1-1001}
  - {at: 3s, swmi: finland, do: talk, user: 244-1-7}
  - {at: 4s, swmi: finland, do: talk, user: 244-1-7}
  - {at: 5s, swmi: finland, do: answer reservation, say: confirm}

expect:
  - "finland -> sweden: ISI-RESOURCE RESPONSE (not reserved)"
  - "norway: talking (here) at 1s"
  - "finland: refused (244-1-7) at 3s"
  - "finland: talking (here) at 5s"
