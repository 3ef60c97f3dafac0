title: An emergency in the running call brings back the SwMIs that left or refused

swmis:
  norway: {mni: 242-1}
  sweden: {mni: 240-1}
  finland: {mni: 244-1}
  denmark: {mni: 238-1, answers: [reject]}
  iceland: {mni: 274-1}

groups:
  - {id: 240-1-9000, attached: [norway, finland, denmark]}

steps:
  - {at: 0s, swmi: norway, do: call, user: 242-1-1001}
  - {at: 1s, swmi: finland, do: leave}
  - {at: 2s, swmi: norway, do: talk, user: 242-1-1002, priority: pre-emptive}
  - {at: 3s, swmi: norway, do: talk, user: 242-1-1003, priority: emergency}
  - {at: 4s, swmi: finland, do: leave}
  - {at: 5s, swmi: norway, do: call, user: 242-1-1003, priority: emergency}
  - {at: 6s, swmi: finland, do: leave}
  - {at: 7s, swmi: iceland, do: call, user: 274-1-1, priority: emergency}
  - {at: 8s, swmi: sweden, do: release}

expect:
  - "denmark: connected (242-1-1003) at 3s"
  - "finland: released at 4s"
  - "finland: connected at 5s"
  - "finland: released at 6s"
  - "finland: connected at 7s"

never:
  - "finland: offer at 2s"
