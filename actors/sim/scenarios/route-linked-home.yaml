title: "Case 3 of clause 4.2.2.3.2: the home of a linked group calls the controlling SwMI directly"

swmis:
  norway: {mni: 242-1}
  sweden: {mni: 240-1}
  finland: {mni: 244-1}
  denmark: {mni: 238-1}

groups:
  - {id: 240-1-9000, attached: [sweden, norway]}
  - {id: 244-1-7000, attached: [finland, denmark], linked_to: 240-1-9000}

steps:
  - {at: 0s, swmi: finland, do: call, user: 244-1-7, group: 244-1-7000}

until: 1s

expect:
  - "finland: offer (244-1-7000, linked to 240-1-9000)"
  - "finland: connected (granted)"

exact:
  - between: [sweden, finland]
    pdus:
      - "finland -> sweden: ISI-ORIGINATING SETUP"
      - "sweden -> finland: ISI-SETUP INITIATE"
      - "finland -> sweden: ISI-SETUP ACKNOWLEDGE"
      - "sweden -> finland: ISI-CONNECT (granted)"
  - between: [sweden, denmark]
    pdus:
      - "sweden -> denmark: ISI-SETUP INITIATE"
      - "denmark -> sweden: ISI-SETUP ACKNOWLEDGE"
      - "sweden -> denmark: ISI-CONNECT (granted to another)"
  - between: [sweden, norway]
    pdus:
      - "sweden -> norway: ISI-SETUP INITIATE"
      - "norway -> sweden: ISI-SETUP ACKNOWLEDGE"
      - "sweden -> norway: ISI-CONNECT (granted to another)"
