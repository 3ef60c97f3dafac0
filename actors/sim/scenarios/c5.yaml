title: "Figure C.5: a second caller, in a SwMI outside the call, is merged before the connection"

# The chart has ISI-INFO reach P before P has answered. TS 100 392-3-10 clause 4.3
# forbids a FACILITY until then, so it follows the answer.

swmis:
  O1: {mni: 242-1, answers: [accept 1s]}
  C: {mni: 240-1, policy: {connect_when: originator, inform_delaying: true}}
  P: {mni: 244-1, answers: [accept 2s]}
  O2: {mni: 262-1, answers: [accept 2s]}

groups:
  - {id: 240-1-9000, attached: [O1, P]}

steps:
  - {at: 0s, swmi: O1, do: call, user: 242-1-1001}
  - {at: 500ms, swmi: O2, do: call, user: 262-1-1002}

until: 5s

exact:
  - between: [O1, C]
    pdus:
      - "O1 -> C: ISI-ORIGINATING SETUP (242-1-1001)"
      - "C -> O1: ISI-SETUP INITIATE (242-1-1001)"
      - "O1 -> C: ISI-SETUP ACKNOWLEDGE (242-1-1001)"
      - "C -> O1: ISI-CONNECT (not owner, granted)"
  - between: [C, P]
    pdus:
      - "C -> P: ISI-SETUP INITIATE (242-1-1001)"
      - "P -> C: ISI-SETUP ACKNOWLEDGE"
      - "C -> P: ISI-INFO (call connected)"
      - "C -> P: ISI-CONNECT (not owner, granted to another)"
  - between: [C, O2]
    pdus:
      - "O2 -> C: ISI-ORIGINATING SETUP (262-1-1002)"
      - "C -> O2: ISI-SETUP INITIATE (242-1-1001, amalgamated)"
      - "C -> O2: ISI-INFO (call connected)"
      - "O2 -> C: ISI-SETUP ACKNOWLEDGE"
      - "C -> O2: ISI-CONNECT (not owner, granted to another)"
