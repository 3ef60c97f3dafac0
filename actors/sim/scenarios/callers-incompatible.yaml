title: A data call to a group that has a speech call is refused, and that call goes on

swmis:
  norway: {mni: 242-1}
  sweden: {mni: 240-1}
  finland: {mni: 244-1}
  denmark: {mni: 238-1}

groups:
  - {id: 240-1-9000, attached: [norway, finland]}

steps:
  - {at: 0s, swmi: norway, do: call, user: 242-1-1001}
  - {at: 1s, swmi: denmark, do: call, user: 238-1-55, service: {mode: TCH/7.2}}
  - {at: 2s, swmi: finland, do: call, user: 244-1-7, service: {mode: TCH/7.2}}

until: 3s

expect:
  - "sweden -> denmark: ISI-REJECT (traffic case incompatible)"
  - "denmark: rejected"
  - "finland: rejected (traffic case incompatible)"

never:
  - "finland: released"
  - "norway: released"

exact:
  - between: [finland, sweden]
    from: 1s
    pdus: []
