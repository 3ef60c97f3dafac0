title: A group's call follows a member abroad, by late entry

swmis:
  norway: {mni: 242-1}
  sweden: {mni: 240-1, consents: [silent, reject]}
  finland: {mni: 244-1}

groups:
  - {id: 240-1-9000, attached: [sweden]}

subscribers:
  - {id: 244-1-7, groups: [240-1-9000]}

steps:
  - {at: 0s, swmi: sweden, do: call, user: 240-1-5}
  - {at: 1s, swmi: norway, do: register terminal, user: 244-1-7}
  - {at: 2s, swmi: sweden, do: answer consent}
  - {at: 3s, swmi: sweden, do: speech, frames: 5}
  - {at: 6s, swmi: finland, do: register terminal, user: 244-1-7}
  - {at: 7s, swmi: sweden, do: speech, frames: 7}
  - {at: 8s, swmi: sweden, do: release}

expect:
  - "norway -> sweden: ISIMM-GROUP ATTACHMENT at 1s"
  - "sweden: consent (attachment, 242-1, 240-1-9000)"
  - "sweden: members changed (242-1, attached) at 2s"
  - "norway: connected at 2s"
  - "norway -> sweden: ISIMM-GROUP DETACHMENT at 6s"
  - "norway: released (no participants)"

never:
  - "finland: offer"

heard: {norway: 5}
