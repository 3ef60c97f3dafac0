title: "Case 2 of clause 4.2.2.3.2: a call from another SwMI than the group's home"

swmis:
  norway: {mni: 242-1}
  sweden: {mni: 240-1}
  finland: {mni: 244-1}

groups:
  - {id: 240-1-9000, attached: [norway, finland]}

steps:
  - {at: 0s, swmi: norway, do: call, user: 242-1-1001}

until: 1s

expect:
  - "norway: connected (granted)"

exact:
  - between: [sweden, norway]
    pdus:
      - "norway -> sweden: ISI-ORIGINATING SETUP"
      - "sweden -> norway: ISI-SETUP INITIATE"
      - "norway -> sweden: ISI-SETUP ACKNOWLEDGE"
      - "sweden -> norway: ISI-CONNECT (granted)"
  - between: [sweden, finland]
    pdus:
      - "sweden -> finland: ISI-SETUP INITIATE"
      - "finland -> sweden: ISI-SETUP ACKNOWLEDGE"
      - "sweden -> finland: ISI-CONNECT (granted to another)"
  - between: [norway, finland]
    pdus: []
