title: A call that is full refuses a caller from one more SwMI

swmis:
  norway: {mni: 242-1}
  sweden: {mni: 240-1, policy: {max_swmis: 2}}
  finland: {mni: 244-1}
  denmark: {mni: 238-1}

groups:
  - {id: 240-1-9000, attached: [norway, finland]}

steps:
  - {at: 0s, swmi: norway, do: call, user: 242-1-1001}
  - {at: 1s, swmi: denmark, do: call, user: 238-1-55}

until: 2s

expect:
  - "finland: connected"
  - "denmark: rejected (no resources)"

never:
  - "norway: released"
