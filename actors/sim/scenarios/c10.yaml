title: "Figure C.10: every SwMI delays, and a later caller is ready first"

swmis:
  O1: {mni: 242-1, answers: [delay]}
  C: {mni: 240-1, policy: {connect_when: originator, inform_delaying: true}}
  P: {mni: 244-1, answers: [delay]}

groups:
  - {id: 240-1-9000, attached: [O1, P]}

steps:
  - {at: 0s, swmi: O1, do: call, user: 242-1-1001}
  - {at: 1s, swmi: P, do: call, user: 244-1-1002}
  - {at: 2s, swmi: P, do: answer offer, say: accept}
  - {at: 3s, swmi: O1, do: answer offer, say: accept}

until: 5s

exact:
  - between: [O1, C]
    pdus:
      - "O1 -> C: ISI-ORIGINATING SETUP (242-1-1001)"
      - "C -> O1: ISI-SETUP INITIATE (242-1-1001)"
      - "O1 -> C: ISI-DELAY"
      - "C -> O1: ISI-INFO (call connected)"
      - "O1 -> C: ISI-SETUP ACKNOWLEDGE"
      - "C -> O1: ISI-CONNECT (244-1-1002, not owner, granted to another)"
  - between: [C, P]
    pdus:
      - "C -> P: ISI-SETUP INITIATE (242-1-1001)"
      - "P -> C: ISI-DELAY"
      - "P -> C: ISI-ORIGINATING SETUP (244-1-1002)"
      - "P -> C: ISI-SETUP ACKNOWLEDGE (244-1-1002)"
      - "C -> P: ISI-CONNECT (244-1-1002, not owner, granted)"
