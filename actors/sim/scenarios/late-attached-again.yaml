title: A listed SwMI that has left is back when a member registers there, and outlasts a new definition

swmis:
  norway: {mni: 242-1}
  sweden: {mni: 240-1}

groups:
  - {id: 240-1-9000, attached: [sweden, norway]}

subscribers:
  - {id: 242-1-7, groups: [240-1-9000]}

steps:
  - {at: 0s, swmi: sweden, do: call, user: 240-1-5}
  - {at: 1s, swmi: norway, do: leave}
  - {at: 2s, swmi: norway, do: register terminal, user: 242-1-7}
  - {at: 3s, swmi: sweden, do: release}
  - {at: 4s, swmi: sweden, do: register, group: 240-1-9000, attached: [sweden]}
  - {at: 5s, swmi: sweden, do: call, user: 240-1-5}
  - {at: 6s, swmi: sweden, do: release}

expect:
  - "norway: released at 1s"
  - "norway: connected at 2s"
  - "norway: connected at 5s"
