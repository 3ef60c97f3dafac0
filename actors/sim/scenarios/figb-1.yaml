title: "Figures B.1 to B.5: the caller is put through to a dispatcher, who lets the call go on"

swmis:
  O: {mni: 242-1}
  C: {mni: 240-1, policy: {wait_for_all_responses: true}}
  P: {mni: 244-1, authorisations: [silent]}

groups:
  - {id: 240-1-9000, attached: [O, P], dispatcher: {user: 244-1-1, divert: true}}

steps:
  - {at: 0s, swmi: O, do: call, user: 242-1-1001, listen_first: true}
  - {at: 2s, swmi: P, do: answer authorisation}

until: 3s

expect:
  - "O: authorising (diverted)"
  - "O: connected (diverted)"
  - "O: authorising (authorised)"
  - "O: connected"

exact:
  - between: [O, C]
    pdus:
      - "O -> C: ISI-ORIGINATING SETUP"
      - "C -> O: ISI-SS-INFORMATION (diverted)"
      - "C -> O: ISI-SETUP INITIATE"
      - "O -> C: ISI-SETUP ACKNOWLEDGE"
      - "C -> O: ISI-CONNECT (diverted)"
      - "C -> O: ISI-SS-INFORMATION (accept)"
      - "C -> O: ISI-CONNECT"
  - between: [C, P]
    pdus:
      # Each pair is in two sessions, so either may come first.
      - ["C -> P: ISI-SS-INFORMATION (request)", "C -> P: ISI-SETUP INITIATE"]
      - "P -> C: ISI-SETUP ACKNOWLEDGE"
      - "C -> P: ISI-CONNECT (diverted)"
      - "P -> C: ISI-SS-INFORMATION (accept)"
      - ["C -> P: ISI-RELEASE", "C -> P: ISI-SETUP INITIATE"]
      - "P -> C: ISI-SETUP ACKNOWLEDGE"
      - "C -> P: ISI-CONNECT"
