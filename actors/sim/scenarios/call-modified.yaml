title: The controlling SwMI changes the service; a SwMI that cannot follow leaves

swmis:
  norway: {mni: 242-1}
  sweden: {mni: 240-1}
  finland: {mni: 244-1}
  denmark: {mni: 238-1}

groups:
  - {id: 240-1-9000, attached: [norway, finland]}

steps:
  - {at: 0s, swmi: norway, do: call, user: 242-1-1001}
  - {at: 1s, swmi: sweden, do: modify, service: {encrypted: true}}
  - {at: 1.5s, swmi: norway, do: modify, service: broadcast, error: not controlling}
  - {at: 2s, swmi: finland, do: leave}
  - {at: 3s, swmi: sweden, do: attach, member: denmark}

expect:
  - "finland: updated (encrypted point-to-multipoint speech)"
  - "finland: released"
  - "denmark: connected (encrypted point-to-multipoint speech)"
