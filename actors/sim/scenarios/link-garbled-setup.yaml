title: A garbled first PDU ends that call, and the next call works

swmis:
  norway: {mni: 242-1}
  sweden: {mni: 240-1}
  finland: {mni: 244-1}

groups:
  - {id: 240-1-9000, attached: [norway, finland]}

steps:
  - {at: 0s, do: garble, from: norway, to: sweden}
  - {at: 0s, swmi: norway, do: call, user: 242-1-1001}
  - {at: 1s, swmi: norway, do: call, user: 242-1-1001}

expect:
  - "norway: released at 0s"
  - "norway: connected (granted) at 1s"

protocol_errors: {sweden: 1, norway: 1}
