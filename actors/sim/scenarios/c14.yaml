title: "Figure C.14: a second caller is refused, and its SwMI stays in the call"

swmis:
  O: {mni: 242-1, answers: [delay]}
  C: {mni: 240-1, policy: {connect_when: originator}, admissions: [admit, reject]}
  P: {mni: 244-1, answers: [delay]}

groups:
  - {id: 240-1-9000, attached: [O, P]}

steps:
  - {at: 0s, swmi: O, do: call, user: 242-1-1001}
  - {at: 1s, swmi: P, do: call, user: 244-1-1002}
  - {at: 2s, swmi: O, do: answer offer, say: accept}
  - {at: 3s, swmi: P, do: answer offer, say: accept}

until: 5s

exact:
  - between: [O, C]
    pdus:
      - "O -> C: ISI-ORIGINATING SETUP (242-1-1001)"
      - "C -> O: ISI-SETUP INITIATE (242-1-1001)"
      - "O -> C: ISI-DELAY"
      - "O -> C: ISI-SETUP ACKNOWLEDGE (242-1-1001)"
      - "C -> O: ISI-CONNECT (not owner, granted)"
  - between: [C, P]
    pdus:
      - "C -> P: ISI-SETUP INITIATE (242-1-1001)"
      - "P -> C: ISI-DELAY"
      - "P -> C: ISI-ORIGINATING SETUP (244-1-1002)"
      - "C -> P: ISI-REJECT"
      - "P -> C: ISI-SETUP ACKNOWLEDGE"
      - "C -> P: ISI-CONNECT (not owner, granted to another)"

expect:
  - "P: rejected"
  - "P: connected (granted to another)"
