title: Only the owner ends a call, and ownership can pass

swmis:
  norway: {mni: 242-1}
  sweden: {mni: 240-1, policy: {caller_owns_call: true}}
  finland: {mni: 244-1}

groups:
  - {id: 240-1-9000, attached: [norway, finland]}

steps:
  - {at: 0s, swmi: norway, do: call, user: 242-1-1001}
  - {at: 1s, swmi: finland, do: release, error: not owner}
  - {at: 2s, swmi: sweden, do: ownership, owner: finland}
  - {at: 3s, swmi: norway, do: release, error: not owner}
  - {at: 4s, swmi: finland, do: release}

expect:
  - "norway: connected (owner)"
  - "finland: updated (owner)"
  - "finland -> sweden: ISI-DISCONNECT (owner)"
  - "norway: released (user requested) at 4s"
