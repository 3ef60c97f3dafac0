title: SS PDUs go to the controlling SwMI, and from there to one SwMI or all

swmis:
  norway: {mni: 242-1}
  sweden: {mni: 240-1}
  finland: {mni: 244-1}

groups:
  - {id: 240-1-9000, attached: [norway, sweden, finland]}

steps:
  - {at: 0s, swmi: norway, do: supplementary, pdus: 0c41, error: no call}
  - {at: 0s, swmi: norway, do: call, user: 242-1-1001}
  - {at: 1s, swmi: norway, do: supplementary, pdus: [0c41, 0c40/10]}
  - {at: 2s, swmi: sweden, do: supplementary, pdus: aa, to: finland}
  - {at: 3s, swmi: sweden, do: supplementary, pdus: bb, to_users: true}
  - {at: 4s, swmi: norway, do: supplementary, pdus: cc, to: finland, error: not controlling}
  - {at: 4s, swmi: norway, do: supplementary, pdus: [], error: invalid}
  - {at: 5s, swmi: sweden, do: release}

expect:
  - "sweden: supplementary (242-1, 0c41, 0c40/10) at 1s"
  - "finland: supplementary (240-1, aa) at 2s"
  - "norway: supplementary (240-1, to users, bb) at 3s"

never:
  - "sweden: supplementary (bb)"

exact:
  - between: [norway, sweden]
    from: 1s
    until: 5s
    pdus:
      - "norway -> sweden: ISI-SS-INFORMATION (0c41, 0c40/10)"
      - "sweden -> norway: ISI-SS-INFORMATION (to users, bb)"
  - between: [finland, sweden]
    from: 1s
    until: 5s
    pdus:
      - "sweden -> finland: ISI-SS-INFORMATION (aa)"
      - "sweden -> finland: ISI-SS-INFORMATION (to users, bb)"
