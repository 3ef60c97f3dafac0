title: A SwMI without acknowledged calls takes part, and is not polled

swmis:
  norway: {mni: 242-1}
  sweden: {mni: 240-1, policy: {wait_for_all_responses: true}}
  finland: {mni: 244-1, answers: [{say: accept, communication: point-to-multipoint}]}

groups:
  - {id: 240-1-9000, attached: [norway, finland]}

steps:
  - {at: 0s, swmi: norway, do: call, user: 242-1-1001, service: acknowledged}

until: 1s

expect:
  - "finland: connected"

never:
  - "sweden -> finland: ISI-POLL USER"

exact:
  - between: [norway, sweden]
    pdus:
      - "norway -> sweden: ISI-ORIGINATING SETUP"
      - "sweden -> norway: ISI-SETUP INITIATE"
      - "norway -> sweden: ISI-SETUP ACKNOWLEDGE"
      - "sweden -> norway: ISI-CONNECT (granted)"
      - "sweden -> norway: ISI-POLL USER"
      - "norway -> sweden: ISI-POLL RESPONSE"
