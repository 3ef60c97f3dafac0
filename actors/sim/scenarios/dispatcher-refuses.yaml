title: "A dispatcher refuses one call, and does not answer for the next (6.6.2)"

swmis:
  O: {mni: 242-1}
  C: {mni: 240-1, policy: {setup_time: 10s}}
  P: {mni: 244-1, authorisations: [reject, silent]}

groups:
  - {id: 240-1-9000, attached: [O, P], dispatcher: {user: 244-1-1}}

steps:
  - {at: 0s, swmi: O, do: call, user: 242-1-1001}
  - {at: 1s, swmi: O, do: call, user: 242-1-1001}

expect:
  - "O: rejected (supplementary service) at 0s"
  - "O: rejected (called party unreachable) at 11s"

never:
  - "C -> P: ISI-SETUP INITIATE"
