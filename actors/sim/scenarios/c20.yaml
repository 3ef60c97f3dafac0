title: "Figure C.20: the only originating SwMI refuses, and the call is cleared"

swmis:
  O: {mni: 242-1, answers: [reject 1s]}
  C: {mni: 240-1}
  P: {mni: 244-1, answers: [silent]}

groups:
  - {id: 240-1-9000, attached: [O, P]}

steps:
  - {at: 0s, swmi: O, do: call, user: 242-1-1001}

exact:
  - between: [O, C]
    pdus:
      - "O -> C: ISI-ORIGINATING SETUP"
      - "C -> O: ISI-SETUP INITIATE"
      - "O -> C: ISI-REJECT"
  - between: [C, P]
    pdus:
      - "C -> P: ISI-SETUP INITIATE"
      - "C -> P: ISI-RELEASE"
