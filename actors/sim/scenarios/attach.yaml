title: Attach, detach and presence, and a visitor's attachment that brings its SwMI into the call

swmis:
  norway: {mni: 242-1}
  sweden: {mni: 240-1}

groups:
  - {id: 240-1-9000, attached: [sweden]}

subscribers:
  - {id: 240-1-1001, groups: [240-1-9000]}
  - {id: 240-1-1002, groups: [240-1-9000]}

steps:
  - {at: 0s, swmi: sweden, do: attach terminal, user: 240-1-1001}
  - {at: 1s, swmi: sweden, do: register terminal, user: 240-1-1001, cell: 7}
  - {at: 2s, swmi: sweden, do: attach terminal, user: 240-1-1001, prefers: 240-1-9001}
  - {at: 3s, swmi: sweden, do: attach terminal, user: 240-1-1001, prefers: 240-1-9000}
  - {at: 4s, swmi: sweden, do: call, user: 240-1-1001}
  - {at: 5s, swmi: norway, do: register terminal, user: 240-1-1002, cell: 3}
  - {at: 7s, swmi: sweden, do: speech, frames: 5}
  - {at: 8s, swmi: norway, do: detach terminal, user: 240-1-1002}
  - {at: 9s, swmi: norway, do: attach terminal, user: 240-1-1002}
  - {at: 10s, swmi: norway, do: detach terminal, user: 240-1-1002, presence: inactive}
  - {at: 11s, swmi: norway, do: attach terminal, user: 240-1-1002}
  - {at: 12s, swmi: sweden, do: release}

expect:
  - "sweden: terminal refused (240-1-1001, not registered) at 0s"
  - "sweden: registered (240-1-1001, cell 7, full) at 1s"
  - "sweden: terminal refused (240-1-1001, not a member) at 2s"
  - "sweden: presence changed (240-1-1001, present, prefers 240-1-9000) at 3s"
  - "norway: registered (240-1-1002, cell 3)"
  - "norway: connected (granted to another, 240-1-1001)"
  - "norway: presence changed (240-1-1002, detached) at 8s"
  - "norway: presence changed (240-1-1002, present) at 9s"
  - "norway: presence changed (240-1-1002, inactive) at 10s"
  - "norway: terminal refused (240-1-1002, not registered) at 11s"

heard: {norway: 5}
