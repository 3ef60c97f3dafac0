title: "Figure C.23: the controlling SwMI refuses the call"

swmis:
  O: {mni: 242-1}
  C: {mni: 240-1, admissions: [reject]}

groups:
  - {id: 240-1-9000, attached: [O]}

steps:
  - {at: 0s, swmi: O, do: call, user: 242-1-1001}

exact:
  - between: [O, C]
    pdus:
      - "O -> C: ISI-ORIGINATING SETUP"
      - "C -> O: ISI-REJECT"

expect:
  - "O: rejected"
  - "O: released"
