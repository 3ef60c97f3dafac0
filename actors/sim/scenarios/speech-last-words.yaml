title: A burst of speech is heard though a cease, a departure or a release follows at once

swmis:
  norway: {mni: 242-1}
  sweden: {mni: 240-1}
  finland: {mni: 244-1}

groups:
  - {id: 240-1-9000, attached: [norway, sweden, finland]}

steps:
  - {at: 0s, swmi: norway, do: call, user: 242-1-1001}
  - {at: 1s, swmi: norway, do: speech, frames: 20, at_once: true}
  - {at: 1s, swmi: norway, do: cease, user: 242-1-1001}

  - {at: 2s, swmi: norway, do: talk, user: 242-1-1001}
  - {at: 3s, swmi: norway, do: speech, frames: 80, at_once: true}
  - {at: 3s, swmi: norway, do: leave}

  - {at: 4s, swmi: sweden, do: talk, user: 240-1-2001}
  - {at: 5s, swmi: sweden, do: speech, frames: 30, at_once: true}
  - {at: 5s, swmi: sweden, do: release}

heard: {norway: 0, sweden: 100, finland: 130}
