title: "Figure C.13: two callers in one SwMI, of whom the second is ready first"

swmis:
  O: {mni: 242-1, answers: [delay]}
  C: {mni: 240-1, policy: {connect_when: originator, wait_for_all_responses: true}}
  P: {mni: 244-1}

groups:
  - {id: 240-1-9000, attached: [O, P]}

steps:
  - {at: 0s, swmi: O, do: call, user: 242-1-1001}
  - {at: 1s, swmi: O, do: call, user: 242-1-1002}
  - {at: 2s, swmi: O, do: answer offer, say: accept, caller: 242-1-1002}

until: 5s

exact:
  - between: [O, C]
    pdus:
      - "O -> C: ISI-ORIGINATING SETUP (242-1-1001)"
      - "C -> O: ISI-SETUP INITIATE (242-1-1001)"
      - "O -> C: ISI-DELAY"
      - "O -> C: ISI-SETUP ACKNOWLEDGE (242-1-1002)"
      - "C -> O: ISI-CONNECT (242-1-1002, not owner, granted)"
  - between: [C, P]
    pdus:
      - "C -> P: ISI-SETUP INITIATE (242-1-1001)"
      - "P -> C: ISI-SETUP ACKNOWLEDGE"
      - "C -> P: ISI-RELEASE (delay)"
      - "C -> P: ISI-SETUP INITIATE (242-1-1001)"
      - "P -> C: ISI-SETUP ACKNOWLEDGE"
      - "C -> P: ISI-CONNECT (242-1-1002, not owner, granted to another)"
