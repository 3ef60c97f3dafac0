title: The controlling SwMI passes on the talker's speech and drops anyone else's

swmis:
  norway: {mni: 242-1}
  sweden: {mni: 240-1}
  finland: {mni: 244-1}

groups:
  - {id: 240-1-9000, attached: [norway, sweden, finland]}

steps:
  - {at: 0s, swmi: norway, do: call, user: 242-1-1001}
  - {at: 1s, swmi: norway, do: speech, frames: 40}
  - {at: 1s, swmi: finland, do: speech, frames: 30}
  - {at: 1s, swmi: sweden, do: speech, frames: 20}
  - {at: 4s, swmi: norway, do: cease, user: 242-1-1001}
  - {at: 5s, swmi: norway, do: speech, frames: 10}

heard: {norway: 0, sweden: 40, finland: 40}
