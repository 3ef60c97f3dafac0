title: "Figure C.16: a caller in a new SwMI joins a connected call"

swmis:
  O: {mni: 242-1, answers: [delay]}
  C: {mni: 240-1}
  P: {mni: 244-1}

groups:
  - {id: 240-1-9000, attached: [P]}

steps:
  # The call that is under way when the chart begins.
  - {at: 0s, swmi: P, do: call, user: 244-1-1001}
  # The chart.
  - {at: 1s, swmi: O, do: call, user: 242-1-1001}
  - {at: 2s, swmi: O, do: answer offer, say: accept}

until: 5s

exact:
  - between: [O, C]
    from: 1s
    pdus:
      - "O -> C: ISI-ORIGINATING SETUP"
      - "C -> O: ISI-SETUP INITIATE (amalgamated)"
      - "O -> C: ISI-DELAY"
      - "O -> C: ISI-SETUP ACKNOWLEDGE (242-1-1001)"
      - "C -> O: ISI-CONNECT (not owner)"
  - between: [C, P]
    from: 1s
    pdus: []

expect:
  - "O: connected (granted to another, 244-1-1001)"
