title: Nobody answers; a user talks too long, and then nobody does; a duplex call runs out of time

swmis:
  norway: {mni: 242-1, policy: {setup_time: 20s, talk_time: 10s, hang_time: 5s}}
  sweden:
    mni: 240-1
    rings: [alert]
    policy: {call_time: 30s}

subscribers:
  - {id: 240-1-2001}

steps:
  - {at: 0s, swmi: sweden, do: register terminal, user: 240-1-2001}
  - {at: 1s, swmi: norway, do: dial, user: 242-1-1001, to: 240-1-2001, hook: true}
  - {at: 30s, swmi: norway, do: dial, user: 242-1-1001, to: 240-1-2001}
  - {at: 50s, swmi: norway, do: dial, user: 242-1-1001, to: 240-1-2001, duplex: true}

expect:
  - "norway: cleared (air interface timer expiry) at 21s"
  - "sweden: floor (free) at 40s"
  - "sweden: cleared (air interface timer expiry) at 45s"
  - "norway: cleared (air interface timer expiry) at 80s"
