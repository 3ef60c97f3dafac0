title: "Case 1 of clause 4.2.2.3.2: a call from the controlling SwMI, which is the group's home"

swmis:
  norway: {mni: 242-1}
  sweden: {mni: 240-1}
  finland: {mni: 244-1}

groups:
  - {id: 240-1-9000, attached: [norway, sweden, finland]}

steps:
  - {at: 0s, swmi: sweden, do: call, user: 240-1-112}
  - {at: 1s, swmi: sweden, do: speech, frames: 10}

until: 2s

expect:
  - "sweden: connected (granted, 240-1-112)"
  - "norway: connected (granted to another, 240-1-112)"

exact:
  - between: [sweden, norway]
    pdus:
      - "sweden -> norway: ISI-SETUP INITIATE"
      - "norway -> sweden: ISI-SETUP ACKNOWLEDGE"
      - "sweden -> norway: ISI-CONNECT (granted to another)"
  - between: [sweden, finland]
    pdus:
      - "sweden -> finland: ISI-SETUP INITIATE"
      - "finland -> sweden: ISI-SETUP ACKNOWLEDGE"
      - "sweden -> finland: ISI-CONNECT (granted to another)"

heard: {norway: 10, sweden: 0, finland: 10}
