title: A SwMI that left or refused is back when a further member registers or a terminal attaches, and sends nothing otherwise

swmis:
  sweden: {mni: 240-1}
  norway: {mni: 242-1, answers: [reject, accept]}

groups:
  - {id: 240-1-9000, attached: [sweden, norway]}

subscribers:
  - {id: 242-1-1, groups: [240-1-9000]}
  - {id: 242-1-2, groups: [240-1-9000]}
  - {id: 242-1-3, groups: [240-1-9000]}
  - {id: 242-1-4, groups: [240-1-9000]}
  - {id: 242-1-5}
  - {id: 240-1-7, groups: [240-1-9000]}

steps:
  - {at: 0s, swmi: norway, do: register terminal, user: 242-1-1}
  - {at: 1s, swmi: sweden, do: call, user: 240-1-5}
  - {at: 2s, swmi: norway, do: register terminal, user: 242-1-2}
  - {at: 3s, swmi: norway, do: leave}
  - {at: 4s, swmi: norway, do: register terminal, user: 240-1-7}
  - {at: 5s, swmi: norway, do: leave}
  - {at: 6s, swmi: norway, do: register terminal, user: 242-1-5}
  - {at: 6s, swmi: norway, do: detach terminal, user: 242-1-1}
  - {at: 7s, swmi: norway, do: attach terminal, user: 242-1-1}
  - {at: 8s, swmi: norway, do: register terminal, user: 242-1-3}
  - {at: 10s, swmi: sweden, do: release}
  - {at: 11s, swmi: norway, do: register terminal, user: 242-1-4}

expect:
  - "norway -> sweden: ISI-REJECT at 1s"
  - "norway: connected at 2s"
  - "norway: connected at 4s"
  - "norway: connected at 7s"

exact:
  - {between: [sweden, norway], from: 6s, until: 7s, pdus: []}
  - {between: [sweden, norway], from: 8s, until: 10s, pdus: []}
  - {between: [sweden, norway], from: 11s, until: 12s, pdus: []}
