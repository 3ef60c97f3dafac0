title: The controlling SwMI queues a call, then admits it with another priority and service

swmis:
  norway: {mni: 242-1}
  sweden: {mni: 240-1, admissions: [{say: queue, for: 2s, priority: 8, service: broadcast}]}
  finland: {mni: 244-1}

groups:
  - {id: 240-1-9000, attached: [norway, finland]}

steps:
  - {at: 0s, swmi: norway, do: call, user: 242-1-1001, priority: 3}

expect:
  - "sweden: admission (priority 3)"
  - "norway: progress (call queued)"
  - "finland: offer (priority 8, broadcast speech) at 2s"
  - "norway: connected (broadcast speech)"
