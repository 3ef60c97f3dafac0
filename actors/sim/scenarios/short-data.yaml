title: Status and short data to a user, after a migrated user, to a group, and in segments

swmis:
  norway: {mni: 242-1}
  sweden: {mni: 240-1}
  finland: {mni: 244-1}

groups:
  - {id: 240-1-9000, attached: [norway, sweden, finland]}

subscribers:
  - {id: 240-1-2001}

steps:
  - {at: 0s, swmi: sweden, do: register terminal, user: 240-1-2001}
  - {at: 1s, swmi: norway, do: message, user: 242-1-1001, to: 240-1-2001, status: 32768}
  - {at: 2s, swmi: finland, do: register terminal, user: 240-1-2001}
  - {at: 4s, swmi: norway, do: message, user: 242-1-1001, to: 240-1-2001, text: Meet at the bridge}
  - {at: 5s, swmi: norway, do: message, user: 242-1-1001, group: 240-1-9000, status: 0}
  - {at: 6s, swmi: norway, do: message, user: 242-1-1001, to: 240-1-2001, octets: 255}

expect:
  - "sweden: message (242-1-1001, to 240-1-2001, status 32768, hop 1) at 1s"
  - "norway: message outcome (message 1, accepted)"
  - "sweden -> finland: ISISDS-UNITDATA (to 240-1-2001, hop 2)"
  - "finland: message (to 240-1-2001, 144 bits, hop 2) at 4s"
  - "norway: message outcome (message 2, accepted)"
  - "norway: message (group 240-1-9000, status 0) at 5s"
  - "sweden: message (group 240-1-9000, hop 1) at 5s"
  - "finland: message (group 240-1-9000, hop 2) at 5s"
  - "norway: message outcome (message 3, accepted)"
  - "norway -> sweden: ISISDS-SEGMENT (first)"
  - "sweden -> finland: ISISDS-SEGMENT (last)"
  - "finland: message (2040 bits, hop 2)"
  - "norway: message outcome (message 4, accepted)"

never:
  - "sweden -> norway: ISISDS-UNITDATA"
