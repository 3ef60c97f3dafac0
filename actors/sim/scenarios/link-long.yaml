title: A link of 600 ms each way has its own timers and window

swmis:
  norway: {mni: 242-1}
  sweden: {mni: 240-1}

links:
  - {between: [norway, sweden], delay: 600ms, t200: 2s, window: 63}

groups:
  - {id: 240-1-9000, attached: [norway, sweden]}
  - {id: 240-1-9001, attached: [norway, sweden]}

steps:
  - {at: 0s, swmi: norway, do: call, user: 242-1-1001, group: 240-1-9000}
  - {at: 0s, swmi: norway, do: call, user: 242-1-1002, group: 240-1-9001}
  - {at: 3s, swmi: norway, do: speech, group: 240-1-9000, frames: 5}

until: 6s

expect:
  - "norway: connected (granted) at 2.4s"
  - "norway: connected (granted) at 2.4s"

heard: {sweden: 5}
