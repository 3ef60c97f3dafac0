title: A caller who does not ask to talk leaves the floor free

swmis:
  norway: {mni: 242-1}
  sweden: {mni: 240-1}
  finland: {mni: 244-1}

groups:
  - {id: 240-1-9000, attached: [norway, finland]}

steps:
  - {at: 0s, swmi: norway, do: call, user: 242-1-1001, listen_first: true}
  - {at: 1s, swmi: finland, do: talk, user: 244-1-7}

expect:
  - "sweden: admission (listens first)"
  - "norway: connected (not granted)"
  - "finland: talking (244-1-7, here) at 1s"

never:
  - "finland: queued"
