title: "Figure C.4: the call needs every SwMI, and is held several times"

swmis:
  O: {mni: 242-1, answers: [accept, accept, delay]}
  C: {mni: 240-1, policy: {connect_when: all, wait_for_all_responses: true}}
  P1: {mni: 244-1, answers: [accept, delay]}
  P2: {mni: 238-1, answers: [delay, delay]}

groups:
  - {id: 240-1-9000, attached: [O, P1, P2]}

steps:
  - {at: 0s, swmi: O, do: call, user: 242-1-1001}
  - {at: 1s, swmi: P2, do: answer offer, say: accept}
  - {at: 2s, swmi: P1, do: answer offer, say: accept}
  - {at: 3s, swmi: P2, do: answer offer, say: accept}
  - {at: 4s, swmi: O, do: answer offer, say: accept}

until: 5s

exact:
  - between: [O, C]
    pdus:
      - "O -> C: ISI-ORIGINATING SETUP (242-1-1001)"
      - "C -> O: ISI-SETUP INITIATE (242-1-1001)"
      - "O -> C: ISI-SETUP ACKNOWLEDGE (242-1-1001)"
      - "C -> O: ISI-RELEASE (delay)"
      - "C -> O: ISI-SETUP INITIATE (242-1-1001)"
      - "O -> C: ISI-SETUP ACKNOWLEDGE (242-1-1001)"
      - "C -> O: ISI-RELEASE (delay)"
      - "C -> O: ISI-SETUP INITIATE (242-1-1001)"
      - "O -> C: ISI-DELAY"
      - "O -> C: ISI-SETUP ACKNOWLEDGE (242-1-1001)"
      - "C -> O: ISI-CONNECT (not owner, granted)"
  - between: [C, P1]
    pdus:
      - "C -> P1: ISI-SETUP INITIATE (242-1-1001)"
      - "P1 -> C: ISI-SETUP ACKNOWLEDGE"
      - "C -> P1: ISI-RELEASE (delay)"
      - "C -> P1: ISI-SETUP INITIATE (242-1-1001)"
      - "P1 -> C: ISI-DELAY"
      - "P1 -> C: ISI-SETUP ACKNOWLEDGE"
      - "C -> P1: ISI-RELEASE (delay)"
      - "C -> P1: ISI-SETUP INITIATE (242-1-1001)"
      - "P1 -> C: ISI-SETUP ACKNOWLEDGE"
      - "C -> P1: ISI-CONNECT (not owner, granted to another)"
  - between: [C, P2]
    pdus:
      - "C -> P2: ISI-SETUP INITIATE (242-1-1001)"
      - "P2 -> C: ISI-DELAY"
      - "P2 -> C: ISI-SETUP ACKNOWLEDGE"
      - "C -> P2: ISI-RELEASE (delay)"
      - "C -> P2: ISI-SETUP INITIATE (242-1-1001)"
      - "P2 -> C: ISI-DELAY"
      - "P2 -> C: ISI-SETUP ACKNOWLEDGE"
      - "C -> P2: ISI-RELEASE (delay)"
      - "C -> P2: ISI-SETUP INITIATE (242-1-1001)"
      - "P2 -> C: ISI-SETUP ACKNOWLEDGE"
      - "C -> P2: ISI-CONNECT (not owner, granted to another)"
