title: "Two SwMIs call at the same moment: one call, and one talker"

swmis:
  norway: {mni: 242-1}
  sweden: {mni: 240-1}
  finland: {mni: 244-1}

links:
  - {between: [sweden, finland], delay: 20ms}

groups:
  - {id: 240-1-9000, attached: [norway, finland]}

steps:
  - {at: 0s, swmi: norway, do: call, user: 242-1-1001}
  - {at: 0s, swmi: finland, do: call, user: 244-1-7}

until: 2s

expect:
  - "sweden: established"
  - "finland: connected (granted to another, 242-1-1001)"

never:
  - "finland: connected (granted)"
  - "finland: rejected"
  - "norway: rejected"
