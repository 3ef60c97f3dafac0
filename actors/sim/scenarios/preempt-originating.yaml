title: An emergency call takes the timeslot of the call with the lowest priority

swmis:
  norway: {mni: 242-1}
  sweden: {mni: 240-1}

groups:
  - {id: 240-1-100, attached: [norway, sweden]}
  - {id: 240-1-200, attached: [norway, sweden]}
  - {id: 240-1-911, attached: [norway, sweden]}

steps:
  - {at: 0s, swmi: norway, do: call, user: 242-1-2, group: 240-1-200, priority: 2}
  - {at: 1s, swmi: norway, do: calls, user: 242-1-1, group: 240-1-100, count: 29, priority: 5}
  - {at: 3s, swmi: norway, do: call, user: 242-1-9, group: 240-1-911, priority: 11}
  - {at: 4s, swmi: norway, do: call, user: 242-1-9, group: 240-1-911, priority: emergency}
  - {at: 5s, swmi: norway, do: talk, user: 242-1-2, group: 240-1-200, error: no call}

until: 6s

expect:
  - "norway: released (lost) at 3s"
  - "norway: connected (242-1-9, emergency) at 4s"

exact:
  - between: [norway, sweden]
    from: 3s
    pdus:
      - "norway -> sweden: ISI-DISCONNECT (pre-empted)"
      - "sweden -> norway: ISI-RELEASE"
      - "norway -> sweden: ISI-ORIGINATING SETUP (emergency, new session)"
      - "sweden -> norway: ISI-SETUP INITIATE"
      - "norway -> sweden: ISI-SETUP ACKNOWLEDGE"
      - "sweden -> norway: ISI-CONNECT"
