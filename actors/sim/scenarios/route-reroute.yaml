title: "Case 5 of clause 4.2.2.3.2: the home of a linked group sends the caller on"

swmis:
  norway: {mni: 242-1}
  sweden: {mni: 240-1}
  finland: {mni: 244-1}
  denmark: {mni: 238-1}

groups:
  - {id: 240-1-9000, attached: [sweden, norway]}
  - {id: 244-1-7000, attached: [finland, denmark], linked_to: 240-1-9000}

steps:
  - {at: 0s, swmi: denmark, do: call, user: 238-1-55, group: 244-1-7000}

until: 1s

expect:
  - "denmark -> finland: ISI-ORIGINATING SETUP"
  - "denmark -> sweden: ISI-ORIGINATING SETUP"
  - "denmark: connected (granted)"

exact:
  - between: [denmark, finland]
    pdus:
      - "denmark -> finland: ISI-ORIGINATING SETUP"
      - "finland -> denmark: ISI-REROUTE (240-1-9000)"
  - between: [sweden, finland]
    pdus:
      - "sweden -> finland: ISI-SETUP INITIATE"
      - "finland -> sweden: ISI-SETUP ACKNOWLEDGE"
      - "sweden -> finland: ISI-CONNECT (granted to another)"
