title: "Figures B.6 to B.8: a dispatcher authorises the call without speaking to the caller"

swmis:
  O: {mni: 242-1}
  C: {mni: 240-1, policy: {wait_for_all_responses: true}}
  P: {mni: 244-1, authorisations: [accept 1s], answers: [accept 1s]}

groups:
  - {id: 240-1-9000, attached: [O, P], dispatcher: {user: 244-1-1}}

steps:
  - {at: 0s, swmi: O, do: call, user: 242-1-1001}

expect:
  - "O: authorising (intercepted)"
  - "O: authorising (authorised)"
  - "O: connected (granted)"

exact:
  - between: [O, C]
    until: 2s
    pdus:
      - "O -> C: ISI-ORIGINATING SETUP"
      - "C -> O: ISI-SS-INFORMATION (intercept)"
      - "C -> O: ISI-SS-INFORMATION (accept)"
      - "C -> O: ISI-SETUP INITIATE"
      - "O -> C: ISI-SETUP ACKNOWLEDGE"
  - between: [C, P]
    until: 2050ms # the chart ends with this acknowledgement, which ISI-CONNECT follows
    pdus:
      - "C -> P: ISI-SS-INFORMATION (request)"
      - "P -> C: ISI-SS-INFORMATION (accept)"
      - "C -> P: ISI-SETUP INITIATE"
      - "P -> C: ISI-SETUP ACKNOWLEDGE"
