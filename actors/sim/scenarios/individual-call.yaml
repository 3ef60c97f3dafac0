title: An officer calls a colleague across the border, and they take turns to talk

swmis:
  norway: {mni: 242-1}
  sweden: {mni: 240-1, rings: [alert]}

subscribers:
  - {id: 240-1-2001}

steps:
  - {at: 0s, swmi: sweden, do: register terminal, user: 240-1-2001}
  - {at: 1s, swmi: norway, do: dial, user: 242-1-1001, to: 240-1-2001, hook: true}
  - {at: 3s, swmi: sweden, do: answer ring, user: 240-1-2001}
  - {at: 4s, swmi: norway, do: speech in, user: 242-1-1001, frames: 5}
  - {at: 5s, swmi: norway, do: cease in, user: 242-1-1001}
  - {at: 6s, swmi: sweden, do: talk in, user: 240-1-2001}
  - {at: 7s, swmi: sweden, do: speech in, user: 240-1-2001, frames: 3}
  - {at: 8s, swmi: sweden, do: cease in, user: 240-1-2001}
  - {at: 9s, swmi: norway, do: hang up, user: 242-1-1001}

expect:
  - "sweden: ring (240-1-2001, from 242-1-1001, hook)"
  - "norway: alerting"
  - "norway: answered (240-1-2001, half duplex) at 3s"
  - "norway: floor (here)"
  - "sweden: floor (here) at 6s"
  - "sweden: cleared (user requested) at 9s"

exact:
  - between: [norway, sweden]
    pdus:
      - "norway -> sweden: ISIIC-SETUP (new session)"
      - "sweden -> norway: ISIIC-CALL PROCEEDING"
      - "sweden -> norway: ISIIC-ALERTING"
      - "sweden -> norway: ISIIC-CONNECT"
      - "norway -> sweden: ISIIC-CONNECT ACKNOWLEDGE (granted to another)"
      - "norway -> sweden: ISIIC-TX CEASED IN ORIGINATING SwMI"
      - "sweden -> norway: ISIIC-TX DEMAND"
      - "norway -> sweden: ISIIC-TX GRANTED (granted)"
      - "sweden -> norway: ISIIC-TX CEASED IN TERMINATING SwMI"
      - "norway -> sweden: ISIIC-TX CEASED IN ORIGINATING SwMI"
      - "norway -> sweden: ISIIC-DISCONNECT (user requested)"

heard: {sweden: 5, norway: 3}
