title: A SwMI with a user in an emergency stays in the call when its last member goes, but not when it is detached

swmis:
  sweden: {mni: 240-1}
  norway: {mni: 242-1}

groups:
  - {id: 240-1-9000, attached: [sweden, norway]}

subscribers:
  - {id: 242-1-1, groups: [240-1-9000]}
  - {id: 242-1-2}

steps:
  - {at: 0s, swmi: norway, do: register terminal, user: 242-1-1}
  - {at: 0s, swmi: norway, do: register terminal, user: 242-1-2}
  - {at: 1s, swmi: norway, do: call, user: 242-1-2, priority: emergency, non_member: true}
  - {at: 2s, swmi: norway, do: deregister, user: 242-1-1}
  - {at: 3s, swmi: norway, do: speech, frames: 10}
  # The caller listens.
  - {at: 4s, swmi: norway, do: cease, user: 242-1-2}
  - {at: 4s, swmi: norway, do: register terminal, user: 242-1-1}
  - {at: 5s, swmi: norway, do: deregister, user: 242-1-1}
  - {at: 6s, swmi: sweden, do: detach, member: norway}
  - {at: 7s, swmi: sweden, do: release}
  # An emergency demand in an ordinary call.
  - {at: 8s, swmi: norway, do: register terminal, user: 242-1-1}
  - {at: 9s, swmi: sweden, do: call, user: 240-1-5}
  - {at: 10s, swmi: norway, do: talk, user: 242-1-2, priority: emergency}
  - {at: 11s, swmi: norway, do: deregister, user: 242-1-1}
  - {at: 12s, swmi: norway, do: speech, frames: 5}
  - {at: 13s, swmi: sweden, do: release}

expect:
  - "norway -> sweden: ISIMM-GROUP DETACHMENT at 2s"
  - "norway -> sweden: ISIMM-GROUP DETACHMENT at 5s"
  - "norway: released (no participants) at 6s"
  - "norway -> sweden: ISIMM-GROUP DETACHMENT at 11s"

heard: {sweden: 15}
