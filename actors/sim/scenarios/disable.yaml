title: Disabling follows a terminal abroad, and waits for its next registration

swmis:
  norway: {mni: 242-1}
  sweden: {mni: 240-1}
  finland: {mni: 244-1}

groups:
  - {id: 240-1-9000, attached: [norway, finland]}

subscribers:
  - {id: 240-1-1001, serial: 11112222}

steps:
  - {at: 0s, swmi: norway, do: register terminal, user: 240-1-1001, serial: 11112222}
  - {at: 1s, swmi: sweden, do: disable, user: 240-1-1001, serial: 99990000}
  - {at: 2s, swmi: sweden, do: disable, user: 240-1-1001, serial: 11112222}
  - {at: 3s, swmi: norway, do: call, user: 240-1-1001, error: forbidden}
  - {at: 4s, swmi: norway, do: call, user: 242-1-5}
  - {at: 5s, swmi: norway, do: talk, user: 240-1-1001, priority: emergency, error: forbidden}
  - {at: 6s, swmi: sweden, do: enable, user: 240-1-1001}
  - {at: 7s, swmi: norway, do: talk, user: 240-1-1001, priority: emergency}
  - {at: 8s, swmi: sweden, do: release}
  - {at: 9s, swmi: norway, do: deregister, user: 240-1-1001}
  - {at: 10s, swmi: sweden, do: disable, user: 240-1-1001, disabling: access}
  - {at: 11s, swmi: finland, do: call, user: 240-1-1001}
  - {at: 20s, swmi: finland, do: register terminal, user: 240-1-1001, serial: 11112222}
  - {at: 25s, swmi: finland, do: register terminal, user: 240-1-1001, serial: 11112222}
  - {at: 26s, swmi: sweden, do: enable, user: 240-1-1001}
  - {at: 27s, swmi: finland, do: disable, user: 240-1-1001, error: unknown subscriber}

expect:
  - "sweden: completed (disabling, not allowed) at 1s"
  - "sweden -> norway: ISIMM-PROFILE (traffic disabled) at 2s"
  - "norway: order delivered (disable traffic) at 2s"
  - "norway: order delivered (enable) at 6s"
  - "norway: talking (240-1-1001) at 7s"
  - "finland: rejected at 11s"
  - "finland: order delivered (disable access) at 20s"
  - "finland: terminal refused (disabled) at 25s"
  - "sweden: completed (disabling, not allowed) at 26s"
