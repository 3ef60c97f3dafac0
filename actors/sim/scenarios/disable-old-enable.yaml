title: An enable that waits in an old record does not undo a later disabling

swmis:
  norway: {mni: 242-1}
  sweden: {mni: 240-1}
  finland: {mni: 244-1}

subscribers:
  - {id: 240-1-1001, serial: 11112222}

steps:
  - {at: 0s, swmi: finland, do: register terminal, user: 240-1-1001}
  - {at: 1s, swmi: sweden, do: disable, user: 240-1-1001, disabling: service}
  - {at: 2s, swmi: sweden, do: enable, user: 240-1-1001}
  - {at: 3s, between: [sweden, finland], do: cut}
  - {at: 10s, swmi: norway, do: register terminal, user: 240-1-1001}
  - {at: 11s, swmi: sweden, do: disable, user: 240-1-1001}
  - {at: 30s, swmi: finland, do: register terminal, user: 240-1-1001, roaming: true}
  - {at: 31s, swmi: finland, do: register terminal, user: 240-1-1001, traffic_disabled: true}
  - {at: 32s, swmi: finland, do: dial, user: 240-1-1001, to: 240-1-7, error: forbidden}
  - {at: 60s, between: [sweden, finland], do: mend}
  - {at: 70s, swmi: finland, do: dial, user: 240-1-1001, to: 240-1-7, error: forbidden}

expect:
  - "norway: order delivered (enable) at 10s"
  - "norway: order delivered (disable traffic) at 11s"
  - "finland: registered (local) at 30s"

never:
  - "finland: delivery (enable)"
