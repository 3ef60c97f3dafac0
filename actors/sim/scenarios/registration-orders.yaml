title: An order waits for the right terminal, and outlasts failures

swmis:
  sweden: {mni: 240-1, deliveries: [acknowledge, fail, silent, fail, silent]}

subscribers:
  - {id: 240-1-1001, serial: 11112222}

steps:
  - {at: 0s, swmi: sweden, do: provision, user: 240-1-1001, serial: 11112222, disabled: traffic}
  - {at: 1s, swmi: sweden, do: register terminal, user: 240-1-1001, serial: 99990000}
  - {at: 10s, swmi: sweden, do: register terminal, user: 240-1-1001, serial: 11112222}
  - {at: 200s, swmi: sweden, do: attach terminal, user: 240-1-1001}
  - {at: 202s, swmi: sweden, do: answer delivery, user: 240-1-1001}
  - {at: 210s, swmi: sweden, do: detach terminal, user: 240-1-1001}
  - {at: 211s, swmi: sweden, do: provision, user: 240-1-1001, serial: 11112222, disabled: access}
  - {at: 220s, swmi: sweden, do: register terminal, user: 240-1-1001, serial: 11112222, traffic_disabled: true}
  - {at: 230s, swmi: sweden, do: register terminal, user: 240-1-1001, serial: 11112222}

expect:
  - "sweden: order delivered (disable traffic, ignored) at 1s"
  - "sweden: delivery (disable traffic) at 10s"
  - "sweden: delivery (disable traffic) at 40s"
  - "sweden: delivery (disable traffic) at 80s"
  - "sweden: delivery (disable traffic) at 200s"
  - "sweden: order delivered (disable traffic) at 202s"
  - "sweden: order delivered (disable access) at 220s"
  - "sweden: terminal refused (disabled) at 230s"

never:
  - "sweden: delivery at 110s"
  - "sweden: delivery at 211s"
