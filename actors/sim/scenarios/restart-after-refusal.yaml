title: A SwMI that refused one invitation, and joined by its own call, is back after a restart

swmis:
  sweden: {mni: 240-1, admissions: [admit, {say: admit, after: 100ms}]}
  norway: {mni: 242-1, answers: [reject, accept]}

groups:
  - {id: 240-1-9000, attached: [sweden, norway]}

steps:
  - {at: 0s, swmi: sweden, do: call, user: 240-1-2001}
  - {at: 0s, swmi: norway, do: call, user: 242-1-1001}
  - {at: 2s, swmi: norway, do: close}
  - {at: 3s, swmi: norway, do: start}
  - {at: 6s, swmi: sweden, do: speech, frames: 5}

until: 8s

heard: {norway: 5}
