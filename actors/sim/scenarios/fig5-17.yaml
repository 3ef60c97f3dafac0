title: "Figures 5.17 to 5.18: a caller in a new SwMI is merged into a connected call"

swmis:
  C: {mni: 240-1}
  O: {mni: 242-1}

groups:
  - {id: 240-1-9000, attached: [C]}

steps:
  # The call that is under way when the chart begins.
  - {at: 0s, swmi: C, do: call, user: 240-1-1001}
  # The chart.
  - {at: 1s, swmi: O, do: call, user: 242-1-1001, non_member: true}

until: 5s

exact:
  - between: [C, O]
    from: 1s
    pdus:
      - "O -> C: ISI-ORIGINATING SETUP"
      - "C -> O: ISI-SETUP INITIATE"
      - "O -> C: ISI-SETUP ACKNOWLEDGE"
      - "C -> O: ISI-CONNECT"

expect:
  - "O: offer (240-1-1001, amalgamated)"
