title: Neither an emergency call nor an emergency demand waits for a silent SwMI

swmis:
  norway: {mni: 242-1}
  sweden: {mni: 240-1, policy: {connect_when: all, wait_for_all_responses: true}}
  finland: {mni: 244-1, policy: {resources: temporary}, reservations: [silent]}
  denmark: {mni: 238-1, answers: [silent]}

groups:
  - {id: 240-1-9000, attached: [norway, finland, denmark]}

steps:
  - {at: 0s, swmi: norway, do: call, user: 242-1-1001, priority: emergency, listen_first: true}
  - {at: 1s, swmi: norway, do: talk, user: 242-1-1001, priority: emergency}

expect:
  - "norway: connected (emergency, partial) at 0s"
  - "norway: talking (here) at 1s"
