title: "Figure C.19: a SwMI refuses, and the call connects without it"

swmis:
  O: {mni: 242-1, answers: [delay]}
  C: {mni: 240-1, policy: {connect_when: originator}}
  P: {mni: 244-1, answers: [reject]}

groups:
  - {id: 240-1-9000, attached: [O, P]}

steps:
  - {at: 0s, swmi: O, do: call, user: 242-1-1001}
  - {at: 1s, swmi: O, do: answer offer, say: accept}

until: 5s

exact:
  - between: [O, C]
    pdus:
      - "O -> C: ISI-ORIGINATING SETUP"
      - "C -> O: ISI-SETUP INITIATE"
      - "O -> C: ISI-DELAY"
      - "O -> C: ISI-SETUP ACKNOWLEDGE"
      - "C -> O: ISI-CONNECT"
  - between: [C, P]
    pdus:
      - "C -> P: ISI-SETUP INITIATE"
      - "P -> C: ISI-REJECT"
