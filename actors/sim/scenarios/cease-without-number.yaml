title: A cease may leave out the external number, unless two users behind the gateway could be meant

swmis:
  norway: {mni: 242-1}
  sweden: {mni: 240-1}

groups:
  - {id: 240-1-9000, attached: [norway, sweden]}

steps:
  - {at: 0s, swmi: norway, do: call, user: 242-1-5, number: "4711"}
  - {at: 1s, swmi: norway, do: talk, user: 242-1-5, number: {digits: "4712", type: network specific}}
  - {at: 2s, swmi: norway, do: cease, user: 242-1-5, error: invalid}
  - {at: 3s, swmi: norway, do: cease, user: 242-1-5, number: "4711"}
  - {at: 4s, swmi: norway, do: cease, user: 242-1-5, number: "4711"}
  - {at: 5s, swmi: norway, do: cease, user: 242-1-5, number: "4712"}
  - {at: 6s, swmi: norway, do: talk, user: 242-1-5, number: "4713"}
  - {at: 7s, swmi: norway, do: cease, user: 242-1-5}
  - {at: 8s, swmi: norway, do: cease, user: 242-1-5}

expect:
  - "sweden: talking at 3s"
  - "sweden: silence at 5s"
  - "sweden: silence at 7s"
never:
  - "sweden: silence at 4s"
