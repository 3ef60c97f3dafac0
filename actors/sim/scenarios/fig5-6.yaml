title: "Figures 5.6 to 5.9: the home SwMI of a linked group re-routes the caller"

swmis:
  O: {mni: 242-1}
  H: {mni: 246-1}
  C: {mni: 240-1, policy: {wait_for_all_responses: true, announce_setup_time: true}}
  P: {mni: 244-1}

groups:
  - {id: 246-1-7000, attached: [O], linked_to: 240-1-9000}
  - {id: 240-1-9000, attached: [P]}

steps:
  - {at: 0s, swmi: O, do: call, user: 242-1-1001, group: 246-1-7000}

until: 1s

exact:
  - between: [O, H]
    pdus:
      - "O -> H: ISI-ORIGINATING SETUP"
      - "H -> O: ISI-REROUTE"
  - between: [O, C]
    pdus:
      - "O -> C: ISI-ORIGINATING SETUP"
      - "C -> O: ISI-INFO"
      - "C -> O: ISI-SETUP INITIATE"
      - "O -> C: ISI-SETUP ACKNOWLEDGE"
      - "C -> O: ISI-CONNECT"
  - between: [C, P]
    pdus:
      - "C -> P: ISI-SETUP INITIATE"
      - "P -> C: ISI-SETUP ACKNOWLEDGE"
      - "C -> P: ISI-CONNECT"
