title: SS PDUs pass while a call is set up, and do not disturb it

swmis:
  norway: {mni: 242-1}
  sweden: {mni: 240-1, admissions: [admit 2s]}
  finland: {mni: 244-1, answers: [accept 2s]}

groups:
  - {id: 240-1-9000, attached: [norway, finland]}

steps:
  - {at: 0s, swmi: norway, do: call, user: 242-1-1001}
  - {at: 500ms, swmi: sweden, do: supplementary, pdus: aa}
  - {at: 1s, swmi: norway, do: supplementary, pdus: bb}
  - {at: 3s, swmi: finland, do: supplementary, pdus: cc}
  - {at: 5s, swmi: sweden, do: release}

expect:
  - "norway: supplementary (aa) at 500ms"
  - "sweden: supplementary (242-1, bb) at 1s"
  - "norway: connected at 2s"
  - "sweden: supplementary (244-1, cc) at 3s"
  - "finland: connected at 4s"
