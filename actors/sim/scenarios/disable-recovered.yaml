title: A home that has lost its register recovers a disabling from the visited network

swmis:
  norway: {mni: 242-1}
  sweden: {mni: 240-1}
  finland: {mni: 244-1}

subscribers:
  - {id: 240-1-1001, serial: 11112222}

steps:
  - {at: 0s, swmi: norway, do: register terminal, user: 240-1-1001}
  - {at: 1s, swmi: sweden, do: disable, user: 240-1-1001, disabling: access}
  - {at: 5s, swmi: sweden, do: lose register}
  - {at: 6s, swmi: norway, do: register terminal, user: 240-1-1001}
  - {at: 7s, swmi: sweden, do: recover, peer: norway}
  - {at: 10s, swmi: sweden, do: enable, user: 240-1-1001}
  - {at: 20s, swmi: finland, do: register terminal, user: 240-1-1001}
  - {at: 21s, swmi: finland, do: dial, user: 240-1-1001, to: 240-1-7, error: forbidden}

expect:
  - "norway: terminal refused (disabled) at 6s"
  - "norway -> sweden: ISIMM-DISABLING (disable access) at 7s"
  - "sweden: completed (disabling, done) at 7s"
  - "sweden: completed (disabling, not allowed) at 10s"
  - "finland: order delivered (disable access) at 20s"

never:
  - "norway: delivery (enable)"
  - "finland: delivery (enable)"
