title: In a broadcast call only the caller talks

swmis:
  norway: {mni: 242-1}
  sweden: {mni: 240-1}
  finland: {mni: 244-1}

groups:
  - {id: 240-1-9000, attached: [norway, finland]}

steps:
  - {at: 0s, swmi: norway, do: call, user: 242-1-1001, service: broadcast}
  - {at: 1s, swmi: finland, do: talk, user: 244-1-7, priority: emergency}
  - {at: 2s, swmi: norway, do: speech, frames: 5}
  - {at: 3s, swmi: norway, do: cease, user: 242-1-1001}
  - {at: 4s, swmi: finland, do: talk, user: 244-1-7}

expect:
  - "finland: connected (broadcast speech)"
  - "finland: refused at 1s"
  - "finland: refused at 4s"

never:
  - "finland: talking (here)"

heard: {finland: 5}
