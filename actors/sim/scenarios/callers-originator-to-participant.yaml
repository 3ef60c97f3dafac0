title: A caller who is ready hangs up, and their SwMI stays in the call of another (6.5.2.4)

swmis:
  norway: {mni: 242-1}
  sweden: {mni: 240-1, policy: {connect_when: all}}
  finland: {mni: 244-1}
  denmark: {mni: 238-1, answers: [delay]}

groups:
  - {id: 240-1-9000, attached: [norway, finland, denmark]}

steps:
  - {at: 0s, swmi: norway, do: call, user: 242-1-1001}
  - {at: 1s, swmi: finland, do: call, user: 244-1-7}
  - {at: 2s, swmi: norway, do: withdraw}
  - {at: 3s, swmi: denmark, do: answer offer, say: accept}

until: 4s

expect:
  - "norway -> sweden: ISI-DISCONNECT (user requested)"
  - "norway: connected (granted to another, 244-1-7)"

never:
  - "norway: released"
