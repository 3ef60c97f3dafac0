title: "Figure C.1: one caller, and every SwMI is ready at once"

swmis:
  O: {mni: 242-1}
  C: {mni: 240-1, policy: {connect_when: any, wait_for_all_responses: true}}
  P1: {mni: 244-1}
  P2: {mni: 238-1}

groups:
  - {id: 240-1-9000, attached: [O, P1, P2]}

steps:
  - {at: 0s, swmi: O, do: call, user: 242-1-1001}

until: 1s

exact:
  - between: [O, C]
    pdus:
      - "O -> C: ISI-ORIGINATING SETUP (242-1-1001)"
      - "C -> O: ISI-SETUP INITIATE (242-1-1001)"
      - "O -> C: ISI-SETUP ACKNOWLEDGE (242-1-1001)"
      - "C -> O: ISI-CONNECT (not owner, granted)"
  - between: [C, P1]
    pdus:
      - "C -> P1: ISI-SETUP INITIATE (242-1-1001)"
      - "P1 -> C: ISI-SETUP ACKNOWLEDGE"
      - "C -> P1: ISI-CONNECT (not owner, granted to another)"
  - between: [C, P2]
    pdus:
      - "C -> P2: ISI-SETUP INITIATE (242-1-1001)"
      - "P2 -> C: ISI-SETUP ACKNOWLEDGE"
      - "C -> P2: ISI-CONNECT (not owner, granted to another)"

expect:
  - "O: connected (granted, 242-1-1001)"
