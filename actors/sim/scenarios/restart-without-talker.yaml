title: The floor is not kept for a SwMI that comes back from a kill without its talker

swmis:
  norway: {mni: 242-1}
  sweden: {mni: 240-1}
  finland: {mni: 244-1}

groups:
  - {id: 240-1-9000, attached: [norway, finland]}

steps:
  - {at: 0s, swmi: norway, do: call, user: 242-1-1001}
  - {at: 1s, swmi: finland, do: talk, user: 244-1-7}
  - {at: 2s, swmi: norway, do: kill}
  - {at: 3s, swmi: norway, do: start}
  - {at: 5s, swmi: sweden, do: release}

expect:
  - "finland: talking (244-1-7, here) at 3s"

never:
  - "sweden -> norway: ISI-TX GRANTED (granted, 242-1-1001)"
