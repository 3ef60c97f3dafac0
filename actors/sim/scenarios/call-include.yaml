title: Users who are not members are included, for this call only (6.6.6)

swmis:
  norway: {mni: 242-1}
  sweden: {mni: 240-1}
  finland: {mni: 244-1}
  denmark: {mni: 238-1}

groups:
  - {id: 240-1-9000, attached: [norway, finland]}

steps:
  - {at: 0s, swmi: norway, do: call, user: 242-1-1001}
  - {at: 1s, swmi: sweden, do: include, member: denmark, users: 238-1-500}
  - {at: 2s, swmi: norway, do: speech, group: 240-1-9000, frames: 5}
  - {at: 3s, swmi: sweden, do: release, group: 240-1-9000}
  - {at: 4s, swmi: norway, do: call, user: 242-1-1001, group: 240-1-9000}

expect:
  - "denmark: offer (240-1-9000, includes 238-1-500)"
  - "denmark: connected (granted to another)"
  - "denmark: released"

exact:
  - between: [sweden, denmark]
    from: 4s
    pdus: []

heard: {denmark: 5}
