title: The controlling SwMI extends the call time

swmis:
  norway: {mni: 242-1}
  sweden: {mni: 240-1, policy: {call_time: 30s}}
  finland: {mni: 244-1}

groups:
  - {id: 240-1-9000, attached: [norway, finland]}

steps:
  - {at: 0s, swmi: norway, do: call, user: 242-1-1001}
  - {at: 20s, swmi: sweden, do: extend, for: 1m}

expect:
  - "finland: updated (call time-out 60 s)"
  - "sweden: ended (timer expiry) at 80s"
