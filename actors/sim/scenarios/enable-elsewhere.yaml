title: An enable follows the terminal to any network, until it has had it

swmis:
  norway: {mni: 242-1}
  sweden: {mni: 240-1}
  finland: {mni: 244-1}

subscribers:
  - {id: 240-1-1001, serial: 11112222}

steps:
  - {at: 0s, swmi: norway, do: register terminal, user: 240-1-1001}
  - {at: 1s, swmi: sweden, do: disable, user: 240-1-1001, disabling: service}
  - {at: 5s, swmi: sweden, do: enable, user: 240-1-1001}
  - {at: 10s, swmi: finland, do: register terminal, user: 240-1-1001}
  - {at: 15s, swmi: norway, do: register terminal, user: 240-1-1001}
  - {at: 20s, swmi: sweden, do: disable, user: 240-1-1001, disabling: service}
  - {at: 21s, swmi: norway, do: deregister, user: 240-1-1001}
  - {at: 22s, swmi: sweden, do: enable, user: 240-1-1001}
  - {at: 30s, swmi: finland, do: register terminal, user: 240-1-1001}
  - {at: 40s, swmi: sweden, do: register terminal, user: 240-1-1001}

expect:
  - "finland: order delivered (enable) at 10s"
  - "sweden -> finland: ISIMM-RESULT (done) at 10s"
  - "finland: order delivered (enable) at 30s"
  - "sweden: registered at 40s"

never:
  - "norway: delivery (enable)"
  - "sweden: delivery (enable)"
