title: "Figures B.9 and B.10: the dispatcher asks to speak to the caller, and then accepts"

swmis:
  O: {mni: 242-1}
  C: {mni: 240-1}
  P: {mni: 244-1, authorisations: [{say: divert, after: 1s, for: 3s}]}

groups:
  - {id: 240-1-9000, attached: [O, P], dispatcher: {user: 244-1-1}}

steps:
  - {at: 0s, swmi: O, do: call, user: 242-1-1001}
  - {at: 2s, swmi: O, do: speech, frames: 10}

expect:
  - "P: offer (240-1-9000, includes 244-1-1)"
  - "O: connected (granted, diverted)"
  - "O: authorising (authorised)"
  - "O: connected (granted)"

# The chart ends where figure B.2 takes over, with the invitations that follow at once.
exact:
  - between: [O, C]
    until: 1040ms
    pdus:
      - "O -> C: ISI-ORIGINATING SETUP"
      - "C -> O: ISI-SS-INFORMATION (intercept)"
      - "C -> O: ISI-SS-INFORMATION (diverted)"
      - "C -> O: ISI-SETUP INITIATE"
  - between: [C, P]
    until: 1040ms
    pdus:
      - "C -> P: ISI-SS-INFORMATION (request)"
      - "P -> C: ISI-SS-INFORMATION (diverted)"
      - "C -> P: ISI-SETUP INITIATE"

heard: {P: 10}
