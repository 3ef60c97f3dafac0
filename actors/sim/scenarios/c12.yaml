title: "Figure C.12: the only participating SwMI becomes an originating one"

# The chart has C take note of the second caller only when P is ready.

swmis:
  O1: {mni: 242-1}
  C:
    mni: 240-1
    policy: {connect_when: originator-and-participant, wait_for_all_responses: true, elect_latest_caller: true}
    admissions: [admit, admit 1.5s]
  P: {mni: 244-1, answers: [delay]}

groups:
  - {id: 240-1-9000, attached: [O1, P]}

steps:
  - {at: 0s, swmi: O1, do: call, user: 242-1-1001}
  - {at: 1s, swmi: P, do: call, user: 244-1-1002}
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
      - "C -> O1: ISI-CONNECT (244-1-1002, not owner, granted to another)"
  - between: [C, P]
    pdus:
      - "C -> P: ISI-SETUP INITIATE (242-1-1001)"
      - "P -> C: ISI-DELAY"
      - "P -> C: ISI-ORIGINATING SETUP (244-1-1002)"
      - "P -> C: ISI-SETUP ACKNOWLEDGE (244-1-1002)"
      - "C -> P: ISI-CONNECT (244-1-1002, not owner, granted)"
