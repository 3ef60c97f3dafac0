title: An end-to-end encrypted call, whose frames pass unread

swmis:
  norway: {mni: 242-1}
  sweden: {mni: 240-1}
  finland: {mni: 244-1}

groups:
  - {id: 240-1-9000, attached: [norway, finland]}

steps:
  - {at: 0s, swmi: norway, do: call, user: 242-1-1001, service: {encrypted: true}}
  - {at: 1s, swmi: norway, do: cease, user: 242-1-1001}
  - {at: 2s, swmi: finland, do: talk, user: 244-1-7}
  - {at: 3s, swmi: finland, do: speech, frames: 20}

expect:
  - "finland: connected (encrypted point-to-multipoint speech)"
  - "norway: talking (244-1-7, encrypted)"

heard: {norway: 20}
