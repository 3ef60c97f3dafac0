title: An acknowledged call is polled by number and by percentage, and the result announced

swmis:
  norway: {mni: 242-1, polls: [5, 50]}
  sweden: {mni: 240-1, policy: {wait_for_all_responses: true}}
  finland: {mni: 244-1, polls: [{users: [244-1-7, 244-1-8]}, silent]}

groups:
  - {id: 240-1-9000, attached: [norway, finland]}

steps:
  - {at: 0s, swmi: norway, do: call, user: 242-1-1001, service: acknowledged}
  - {at: 1s, swmi: sweden, do: poll, percentage: true}
  - {at: 2s, swmi: finland, do: answer poll, count: 80}
  - {at: 3s, swmi: sweden, do: announce, count: 64, percentage: true}

expect:
  - "sweden: polled (244-1, 2, 244-1-7, 244-1-8)"
  - "finland: poll (percentage)"
  - "sweden: polled (242-1, 50 %)"
  - "sweden: polled (244-1, 80 %)"
  - "norway: updated (poll 64 %)"
