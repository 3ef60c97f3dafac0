title: The controlling SwMI clears a timeslot for an invitation, by retention value

swmis:
  norway: {mni: 242-1}
  sweden: {mni: 240-1}

groups:
  - {id: 240-1-100, attached: [norway, sweden]}
  - {id: 240-1-911, attached: [norway, sweden]}

steps:
  - {at: 0s, swmi: sweden, do: calls, user: 240-1-1, group: 240-1-100, count: 30, priority: 5}
  - {at: 2s, swmi: sweden, do: retain, group: 240-1-107, value: 1}
  - {at: 3s, swmi: sweden, do: call, user: 240-1-9, group: 240-1-911, priority: pre-emptive}
  - {at: 4s, swmi: norway, do: talk, user: 242-1-2, group: 240-1-107, error: no call}

until: 5s

expect:
  - "norway: released (pre-empted) at 3s"
  - "norway: connected (240-1-9) at 3s"

exact:
  - between: [norway, sweden]
    from: 2s
    pdus:
      - "sweden -> norway: ISI-RELEASE (partial, pre-empted)"
      - "sweden -> norway: ISI-SETUP INITIATE (pre-emptive, new session)"
      - "norway -> sweden: ISI-SETUP ACKNOWLEDGE"
      - "sweden -> norway: ISI-CONNECT"
