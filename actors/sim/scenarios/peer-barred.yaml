title: An operator bars a service with a peer, and then the peer, either way

swmis:
  norway: {mni: 242-1}
  sweden: {mni: 240-1, policy: {hang_time: 1s}}
  finland: {mni: 244-1}

groups:
  - {id: 240-1-9000, attached: [norway, finland]}
  - {id: 244-1-9000, attached: [sweden]}

steps:
  - {at: 0s, swmi: sweden, do: peer, peer: norway, barred_services: [broadcast]}
  - {at: 0s, swmi: sweden, do: peer, peer: finland, barred: true}
  - {at: 1s, swmi: norway, do: call, user: 242-1-1001, group: 240-1-9000, service: broadcast}
  - {at: 2s, swmi: norway, do: call, user: 242-1-1001, group: 240-1-9000}
  - {at: 3s, swmi: sweden, do: call, user: 240-1-5, group: 244-1-9000, error: barred}
  - {at: 4s, swmi: finland, do: call, user: 244-1-7, group: 240-1-9000}

expect:
  - "norway: rejected (traffic case not allowed) at 1s"
  - "norway: connected at 2s"
  - "finland: rejected (traffic case not allowed) at 4s"

never:
  - "sweden -> finland: ISI-SETUP INITIATE"
