title: "Figure C.6: a SwMI on hold gets a caller of its own, who talks first"

swmis:
  O1: {mni: 242-1, answers: [delay, delay]}
  C:
    mni: 240-1
    policy: {connect_when: originator-and-participant, wait_for_all_responses: true, inform_delaying: true}
  P1: {mni: 244-1}
  P2: {mni: 238-1, answers: [delay]}

groups:
  - {id: 240-1-9000, attached: [O1, P1, P2]}

steps:
  - {at: 0s, swmi: O1, do: call, user: 242-1-1001}
  - {at: 1s, swmi: P1, do: call, user: 244-1-1002}
  - {at: 2s, swmi: O1, do: answer offer, say: accept}
  - {at: 3s, swmi: P2, do: answer offer, say: accept}
  - {at: 4s, swmi: O1, do: answer offer, say: accept}

until: 5s

exact:
  - between: [O1, C]
    pdus:
      - "O1 -> C: ISI-ORIGINATING SETUP (242-1-1001)"
      - "C -> O1: ISI-SETUP INITIATE (242-1-1001)"
      - "O1 -> C: ISI-DELAY"
      - "O1 -> C: ISI-SETUP ACKNOWLEDGE (242-1-1001)"
      - "C -> O1: ISI-RELEASE (delay)"
      - "C -> O1: ISI-SETUP INITIATE (242-1-1001)"
      - "O1 -> C: ISI-DELAY"
      - "C -> O1: ISI-INFO (call connected)"
      - "O1 -> C: ISI-SETUP ACKNOWLEDGE"
      - "C -> O1: ISI-CONNECT (244-1-1002, not owner, granted to another)"
  - between: [C, P1]
    pdus:
      - "C -> P1: ISI-SETUP INITIATE (242-1-1001)"
      - "P1 -> C: ISI-SETUP ACKNOWLEDGE"
      - "C -> P1: ISI-RELEASE (delay)"
      - "P1 -> C: ISI-ORIGINATING SETUP (244-1-1002)"
      - "P1 -> C: ISI-SETUP ACKNOWLEDGE (244-1-1002)"
      - "C -> P1: ISI-RELEASE (delay)"
      - "C -> P1: ISI-SETUP INITIATE (242-1-1001)"
      - "P1 -> C: ISI-SETUP ACKNOWLEDGE (244-1-1002)"
      - "C -> P1: ISI-CONNECT (244-1-1002, not owner, granted)"
  - between: [C, P2]
    pdus:
      - "C -> P2: ISI-SETUP INITIATE (242-1-1001)"
      - "P2 -> C: ISI-DELAY"
      - "P2 -> C: ISI-SETUP ACKNOWLEDGE"
      - "C -> P2: ISI-CONNECT (244-1-1002, not owner, granted to another)"
