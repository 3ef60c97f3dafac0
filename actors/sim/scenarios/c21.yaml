title: "Figure C.21: the controlling SwMI cannot accept what was acknowledged"

swmis:
  O: {mni: 242-1, answers: [silent]}
  C: {mni: 240-1, policy: {min_security: class 2}}
  P: {mni: 244-1, answers: [delay]}

groups:
  - {id: 240-1-9000, attached: [O, P]}

steps:
  - {at: 0s, swmi: O, do: call, user: 242-1-1001}
  - {at: 1s, swmi: O, do: answer offer, say: accept, security: class 1}

exact:
  - between: [O, C]
    pdus:
      - "O -> C: ISI-ORIGINATING SETUP"
      - "C -> O: ISI-SETUP INITIATE"
      - "O -> C: ISI-SETUP ACKNOWLEDGE"
      - "C -> O: ISI-RELEASE"
  - between: [C, P]
    pdus:
      - "C -> P: ISI-SETUP INITIATE"
      - "P -> C: ISI-DELAY"
      - "C -> P: ISI-RELEASE"
