title: "Figure C.11: the first caller gives up, and its SwMI is invited back for the second"

# The chart has ISI-INFO reach O1 before O1 has answered in its new session. TS 100 392-3-10
# clause 4.3 forbids a FACILITY until then, so it follows the answer.

swmis:
  O1: {mni: 242-1, answers: [delay, silent]}
  C: {mni: 240-1, policy: {connect_when: originator, inform_delaying: true}}
  P1: {mni: 244-1, answers: [delay]}

groups:
  - {id: 240-1-9000, attached: [O1, P1]}

steps:
  - {at: 0s, swmi: O1, do: call, user: 242-1-1001}
  - {at: 1s, swmi: P1, do: call, user: 244-1-1002}
  - {at: 2s, swmi: O1, do: withdraw}
  - {at: 3s, swmi: P1, do: answer offer, say: accept}
  - {at: 4s, swmi: O1, do: answer offer, say: accept}

until: 5s

exact:
  - between: [O1, C]
    pdus:
      - "O1 -> C: ISI-ORIGINATING SETUP (242-1-1001)"
      - "C -> O1: ISI-SETUP INITIATE (242-1-1001)"
      - "O1 -> C: ISI-DELAY"
      - "O1 -> C: ISI-REJECT"
      - "C -> O1: ISI-SETUP INITIATE (242-1-1001)"
      - "O1 -> C: ISI-SETUP ACKNOWLEDGE"
      - "C -> O1: ISI-INFO (call connected)"
      - "C -> O1: ISI-CONNECT (244-1-1002, not owner, granted to another)"
  - between: [C, P1]
    pdus:
      - "C -> P1: ISI-SETUP INITIATE (242-1-1001)"
      - "P1 -> C: ISI-DELAY"
      - "P1 -> C: ISI-ORIGINATING SETUP (244-1-1002)"
      - "P1 -> C: ISI-SETUP ACKNOWLEDGE (244-1-1002)"
      - "C -> P1: ISI-CONNECT (244-1-1002, not owner, granted)"
