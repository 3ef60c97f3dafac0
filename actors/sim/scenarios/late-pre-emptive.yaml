title: A pre-emptive demand waits for late entry, and then interrupts

swmis:
  norway: {mni: 242-1}
  sweden: {mni: 240-1, policy: {late_entry_on_demand: true, wait_for_late_entry: true}}
  finland: {mni: 244-1}
  denmark: {mni: 238-1, answers: [accept 1s]}

groups:
  - {id: 240-1-9000, attached: [norway, finland]}

steps:
  - {at: 0s, swmi: norway, do: call, user: 242-1-1001}
  - {at: 1s, swmi: sweden, do: attach, member: denmark}
  - {at: 2s, swmi: finland, do: talk, user: 244-1-7, priority: pre-emptive}

expect:
  - "denmark -> sweden: ISI-SETUP ACKNOWLEDGE at 3s"
  - "finland: talking (244-1-7, here) at 3s"
