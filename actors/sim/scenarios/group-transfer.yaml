title: A group's control goes to another network, and comes back

swmis:
  norway: {mni: 242-1}
  sweden: {mni: 240-1}
  finland: {mni: 244-1}

groups:
  - {id: 240-1-9000, attached: [sweden, finland]}
  - {id: 242-1-8000, attached: [norway]}

steps:
  - {at: 0s, swmi: sweden, do: transfer, group: 240-1-9000, to: 242-1-8001}
  - {at: 1s, swmi: sweden, do: transfer, group: 240-1-9000, to: 242-1-8000}
  - {at: 2s, swmi: finland, do: call, user: 244-1-7, group: 240-1-9000}
  - {at: 3s, swmi: finland, do: speech, group: 240-1-9000, frames: 5}
  - {at: 4s, swmi: norway, do: release, group: 242-1-8000}
  - {at: 5s, swmi: sweden, do: transfer, group: 240-1-9000, to: 240-1-9000}
  - {at: 6s, swmi: finland, do: call, user: 244-1-7, group: 240-1-9000}
  - {at: 7s, swmi: finland, do: speech, group: 240-1-9000, frames: 7}
  - {at: 8s, swmi: sweden, do: release, group: 240-1-9000}

expect:
  - "sweden: completed (transfer, unknown group) at 0s"
  - "norway: consent (transfer, 240-1-9000, 242-1-8000) at 1s"
  - "sweden -> finland: ISIMM-GROUP DATA (linked to 242-1-8000)"
  - "norway: established at 2s"
  - "sweden -> norway: ISIMM-GROUP DATA (not linked) at 5s"
  - "sweden: established at 6s"

heard: {norway: 5, sweden: 12}
