title: A SwMI that left or refused is not invited again until it attaches or calls

swmis:
  norway: {mni: 242-1}
  sweden: {mni: 240-1}
  finland: {mni: 244-1}
  denmark: {mni: 238-1, answers: [reject]}

groups:
  - {id: 240-1-9000, attached: [norway, finland, denmark]}

steps:
  - {at: 0s, swmi: norway, do: call, user: 242-1-1001, listen_first: true}
  - {at: 1s, swmi: finland, do: leave}
  - {at: 2s, swmi: norway, do: talk, user: 242-1-1001}
  - {at: 3s, do: cut, between: [sweden, finland]}
  - {at: 3s, do: cut, between: [sweden, denmark]}
  - {at: 4s, do: mend, between: [sweden, finland]}
  - {at: 4s, do: mend, between: [sweden, denmark]}
  - {at: 8s, swmi: norway, do: cease, user: 242-1-1001}
  - {at: 9s, swmi: norway, do: talk, user: 242-1-1001}
  - {at: 10s, swmi: sweden, do: attach, member: finland}
  - {at: 11s, swmi: denmark, do: call, user: 238-1-55}

expect:
  - "denmark -> sweden: ISI-REJECT"
  - "finland: released"
  - "finland: connected at 10s"
  - "denmark: connected at 11s"

exact:
  - between: [sweden, finland]
    from: 2s
    until: 10s
    pdus: []
  - between: [sweden, denmark]
    from: 2s
    until: 11s
    pdus: []
