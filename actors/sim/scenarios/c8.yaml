title: "Figure C.8: a second caller is merged while the call is on hold"

swmis:
  O1: {mni: 242-1}
  C: {mni: 240-1, policy: {connect_when: all, wait_for_all_responses: true}}
  P: {mni: 244-1, answers: [delay]}
  O2: {mni: 262-1}

groups:
  - {id: 240-1-9000, attached: [O1, P]}

steps:
  - {at: 0s, swmi: O1, do: call, user: 242-1-1001}
  - {at: 1s, swmi: O2, do: call, user: 262-1-1002}
  - {at: 2s, swmi: P, do: answer offer, say: accept}

until: 5s

exact:
  - between: [O1, C]
    pdus:
      - "O1 -> C: ISI-ORIGINATING SETUP (242-1-1001)"
      - "C -> O1: ISI-SETUP INITIATE (242-1-1001)"
      - "O1 -> C: ISI-SETUP ACKNOWLEDGE (242-1-1001)"
      - "C -> O1: ISI-RELEASE (delay)"
      - "C -> O1: ISI-SETUP INITIATE (242-1-1001)"
      - "O1 -> C: ISI-SETUP ACKNOWLEDGE (242-1-1001)"
      - "C -> O1: ISI-CONNECT (not owner, granted)"
  - between: [C, P]
    pdus:
      - "C -> P: ISI-SETUP INITIATE (242-1-1001)"
      - "P -> C: ISI-DELAY"
      - "P -> C: ISI-SETUP ACKNOWLEDGE"
      - "C -> P: ISI-CONNECT (not owner, granted to another)"
  - between: [C, O2]
    pdus:
      - "O2 -> C: ISI-ORIGINATING SETUP (262-1-1002)"
      - "C -> O2: ISI-SETUP INITIATE (242-1-1001, amalgamated)"
      - "O2 -> C: ISI-SETUP ACKNOWLEDGE (262-1-1002)"
      - "C -> O2: ISI-RELEASE (delay)"
      - "C -> O2: ISI-SETUP INITIATE (242-1-1001)"
      - "O2 -> C: ISI-SETUP ACKNOWLEDGE (262-1-1002)"
      - "C -> O2: ISI-CONNECT (not owner, granted to another)"
