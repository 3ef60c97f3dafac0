title: Late entry on attachment, and release on detachment

swmis:
  norway: {mni: 242-1}
  sweden: {mni: 240-1}
  finland: {mni: 244-1}

groups:
  - {id: 240-1-9000, attached: [norway]}

steps:
  - {at: 0s, swmi: norway, do: call, user: 242-1-1001}
  - {at: 1s, swmi: norway, do: speech, frames: 5}
  - {at: 2s, swmi: sweden, do: attach, member: finland}
  - {at: 3s, swmi: norway, do: speech, frames: 7}
  - {at: 4s, swmi: sweden, do: detach, member: finland}
  - {at: 5s, swmi: norway, do: speech, frames: 9}

expect:
  - "finland: connected (granted to another, 242-1-1001) at 2s"
  - "finland: released (no participants) at 4s"

heard: {finland: 7}
