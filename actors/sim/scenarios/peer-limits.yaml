title: Past a peer's limits calls are refused at once, emergency calls last, and another peer is not disturbed

swmis:
  norway: {mni: 242-1}
  sweden: {mni: 240-1}
  finland: {mni: 244-1}
  denmark: {mni: 238-1}

groups:
  - {id: 240-1-100}
  - {id: 240-1-200}
  - {id: 240-1-300}
  - {id: 240-1-400}
  - {id: 240-1-500}

steps:
  - {at: 0s, swmi: sweden, do: peer, peer: norway, max_sessions: 2}
  - {at: 0s, swmi: sweden, do: peer, peer: finland, setup_rate: 2}
  - {at: 1s, swmi: norway, do: calls, user: 242-1-1001, group: 240-1-100, count: 3}
  - {at: 2s, swmi: norway, do: call, user: 242-1-1002, group: 240-1-200, priority: emergency}
  - {at: 3s, swmi: finland, do: calls, user: 244-1-7, group: 240-1-300, count: 5}
  - {at: 3s, swmi: finland, do: call, user: 244-1-8, group: 240-1-400, priority: emergency}
  - {at: 3s, swmi: denmark, do: call, user: 238-1-9, group: 240-1-500}

expect:
  - "norway: rejected (congestion) at 1s"
  - "norway: connected (emergency) at 2s"
  - "denmark: connected at 3s"
  - "finland: rejected (congestion)"
  - "finland: connected (emergency)"

never:
  - "denmark: rejected"
