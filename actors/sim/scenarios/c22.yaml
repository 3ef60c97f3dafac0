title: "Figure C.22: the caller gives up while the call is on hold"

swmis:
  O: {mni: 242-1, answers: [delay]}
  C: {mni: 240-1}
  P: {mni: 244-1}

groups:
  - {id: 240-1-9000, attached: [O, P]}

steps:
  - {at: 0s, swmi: O, do: call, user: 242-1-1001}
  - {at: 1s, swmi: O, do: withdraw}

exact:
  - between: [O, C]
    pdus:
      - "O -> C: ISI-ORIGINATING SETUP"
      - "C -> O: ISI-SETUP INITIATE"
      - "O -> C: ISI-DELAY"
      - "O -> C: ISI-REJECT"
  - between: [C, P]
    pdus:
      - "C -> P: ISI-SETUP INITIATE"
      - "P -> C: ISI-SETUP ACKNOWLEDGE"
      - "C -> P: ISI-RELEASE (delay)"
      - "C -> P: ISI-RELEASE (complete)"
