title: The talker keeps the floor when the timeslot or the link under their session is restarted

swmis:
  norway: {mni: 242-1}
  sweden: {mni: 240-1}
  finland: {mni: 244-1}

groups:
  - {id: 240-1-9000, attached: [norway, finland]}

steps:
  - {at: 0s, swmi: norway, do: call, user: 242-1-1001}
  - {at: 500ms, swmi: finland, do: talk, user: 244-1-7}
  - {at: 1s, swmi: norway, do: restart, peer: sweden, timeslot: 1}
  - {at: 2s, swmi: norway, do: speech, frames: 5}
  - {at: 3s, swmi: sweden, do: restart, peer: norway}
  - {at: 4s, swmi: norway, do: speech, frames: 5}

until: 9s

never:
  - "finland: silence"
  - "finland: talking"

heard: {finland: 10}
