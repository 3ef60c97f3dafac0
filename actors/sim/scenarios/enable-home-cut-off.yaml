title: An enable that was ordered during a cut is delivered once the home answers

swmis:
  norway: {mni: 242-1}
  sweden: {mni: 240-1}
  finland: {mni: 244-1}

subscribers:
  - {id: 240-1-1001, serial: 11112222}

steps:
  - {at: 0s, swmi: norway, do: register terminal, user: 240-1-1001}
  - {at: 1s, swmi: sweden, do: disable, user: 240-1-1001}
  - {at: 2s, between: [sweden, finland], do: cut}
  - {at: 30s, swmi: finland, do: register terminal, user: 240-1-1001, traffic_disabled: true}
  - {at: 35s, swmi: sweden, do: enable, user: 240-1-1001}
  - {at: 36s, swmi: finland, do: dial, user: 240-1-1001, to: 240-1-7, error: forbidden}
  - {at: 60s, between: [sweden, finland], do: mend}

expect:
  - "finland: order delivered (enable) at 60s"

never:
  - "finland: delivery (enable) at 30s"
