title: "Figure C.18: a set-up crosses the invitation to its SwMI"

# The chart breaks off before any answer, and so does the run.

swmis:
  O1: {mni: 242-1, answers: [silent]}
  C: {mni: 240-1}
  O2: {mni: 262-1, answers: [silent]}

links:
  - {between: [C, O2], delay: 50ms}

groups:
  - {id: 240-1-9000, attached: [O1, O2]}

steps:
  - {at: 0s, swmi: O1, do: call, user: 242-1-1001}
  - {at: 30ms, swmi: O2, do: call, user: 262-1-1002}

until: 1s

exact:
  - between: [O1, C]
    pdus:
      - "O1 -> C: ISI-ORIGINATING SETUP (242-1-1001)"
      - "C -> O1: ISI-SETUP INITIATE (242-1-1001)"
  - between: [C, O2]
    pdus:
      - "C -> O2: ISI-SETUP INITIATE (242-1-1001)"
      - "O2 -> C: ISI-ORIGINATING SETUP (262-1-1002, new session)"
      - "C -> O2: ISI-SETUP INITIATE (242-1-1001, amalgamated)"
