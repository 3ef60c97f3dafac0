title: A terminal that says it is disabled stays so while its home is out of reach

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
  - {at: 31s, swmi: finland, do: dial, user: 240-1-1001, to: 240-1-7, error: forbidden}
  - {at: 32s, swmi: finland, do: register terminal, user: 240-1-1001}
  - {at: 33s, swmi: finland, do: dial, user: 240-1-1001, to: 240-1-7, error: forbidden}
  - {at: 60s, between: [sweden, finland], do: mend}
  - {at: 70s, swmi: finland, do: dial, user: 240-1-1001, to: 240-1-7, error: forbidden}

expect:
  - "finland: registered (local) at 30s"
  - "finland: reconciled (240-1-1001)"

never:
  - "finland: delivery (enable)"
