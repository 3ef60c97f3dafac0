title: A disabling that no register remembers is lifted only by a new order

swmis:
  norway: {mni: 242-1}
  sweden: {mni: 240-1}
  finland: {mni: 244-1}

subscribers:
  - {id: 240-1-1001, serial: 11112222}

steps:
  - {at: 0s, swmi: sweden, do: register terminal, user: 240-1-1001}
  - {at: 1s, swmi: sweden, do: disable, user: 240-1-1001}
  - {at: 5s, swmi: sweden, do: lose register}
  - {at: 6s, swmi: sweden, do: register terminal, user: 240-1-1001, traffic_disabled: true}
  - {at: 10s, swmi: norway, do: register terminal, user: 240-1-1001, traffic_disabled: true}
  - {at: 11s, swmi: norway, do: dial, user: 240-1-1001, to: 240-1-7, error: forbidden}
  - {at: 20s, swmi: sweden, do: enable, user: 240-1-1001}

expect:
  - "sweden: registered at 6s"
  - "norway: order delivered (enable) at 20s"

never:
  - "sweden: delivery (enable)"
  - "norway: delivery (enable) at 10s"
