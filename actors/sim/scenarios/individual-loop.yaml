title: Forwarding that goes round in a circle, or back to the caller, ends in a refusal

swmis:
  norway: {mni: 242-1}
  sweden: {mni: 240-1}
  finland: {mni: 244-1}

subscribers:
  - {id: 240-1-2001, forward_to: 244-1-3001}
  - {id: 244-1-3001, forward_to: 240-1-2001}
  - {id: 240-1-2002, forward_to: 242-1-1001}

steps:
  - {at: 1s, swmi: norway, do: dial, user: 242-1-1001, to: 240-1-2001}
  - {at: 2s, swmi: norway, do: dial, user: 242-1-1001, to: 240-1-2002}

expect:
  - "norway: redirected (244-1-3001)"
  - "norway: redirected (240-1-2001)"
  - "norway: redirected (244-1-3001)"
  - "norway: redirected (240-1-2001)"
  - "norway: redirected (244-1-3001)"
  - "finland -> norway: ISIIC-REDIRECT"
  - "norway: cleared (called party unreachable)"
  - "norway: cleared (called party busy) at 2s"
