title: "Case 4 of clause 4.2.2.3.2: the controlling SwMI's call reaches the members of a linked group"

swmis:
  norway: {mni: 242-1}
  sweden: {mni: 240-1}
  finland: {mni: 244-1}
  denmark: {mni: 238-1}

groups:
  - {id: 240-1-9000, attached: [sweden, norway]}
  - {id: 244-1-7000, attached: [finland, denmark], linked_to: 240-1-9000}

steps:
  - {at: 0s, swmi: sweden, do: call, user: 240-1-112, group: 240-1-9000}
  - {at: 1s, swmi: denmark, do: talk, user: 238-1-55, group: 244-1-7000, priority: pre-emptive}
  - {at: 2s, swmi: denmark, do: speech, group: 244-1-7000, frames: 5}

until: 3s

expect:
  - "denmark: offer (244-1-7000, linked to 240-1-9000)"
  - "denmark: talking (here)"

heard: {norway: 5, sweden: 5, finland: 5, denmark: 0}
