title: A saturated cell admits by class, in an emergency, and by force

swmis:
  # The first order is still undelivered when the delayed registration is looked at, and so forces it.
  sweden: {mni: 240-1, deliveries: [acknowledge 500ms]}

subscribers:
  - {id: 240-1-1001, class: 9}
  - {id: 240-1-1002, class: 5}
  - {id: 240-1-1003}
  - {id: 240-1-1004}
  - {id: 240-1-1005}
  - {id: 240-1-1006}

steps:
  - {at: 0s, swmi: sweden, do: register terminal, user: 240-1-1004, cell: 2}
  - {at: 0s, swmi: sweden, do: cell class, cell: 1, class: 8}
  - {at: 1s, swmi: sweden, do: register terminal, user: 240-1-1001, cell: 1}
  - {at: 2s, swmi: sweden, do: register terminal, user: 240-1-1002, cell: 1}
  - {at: 3s, swmi: sweden, do: register terminal, user: 240-1-1003, cell: 1, emergency: true}
  - {at: 4s, swmi: sweden, do: register terminal, user: 240-1-1004, cell: 1}
  - {at: 5s, swmi: sweden, do: register terminal, user: 240-1-1005, cell: 1, class: 15} # its profile's class counts
  - {at: 6s, swmi: sweden, do: register terminal, user: 240-1-1006, cell: 1}
  - {at: 7s, swmi: sweden, do: provision, user: 240-1-1004, disabled: traffic}
  - {at: 8s, swmi: sweden, do: register terminal, user: 240-1-1006, cell: 2}
  - {at: 9s, swmi: sweden, do: cell class, cell: 1, class: 4}
  - {at: 10s, swmi: sweden, do: register terminal, user: 240-1-1006, cell: 1}
  - {at: 11s, swmi: sweden, do: unprovision, user: 240-1-1003}
  - {at: 12s, swmi: sweden, do: provision, user: 240-1-1003}
  - {at: 13s, swmi: sweden, do: register terminal, user: 240-1-1003, cell: 1}
  - {at: 14s, swmi: sweden, do: provision, user: 240-1-1003, disabled: service}
  - {at: 15s, swmi: sweden, do: provision, user: 240-1-1006, class: 4}

expect:
  - "sweden: registered (240-1-1001, cell 1) at 1s"
  - "sweden: registration delayed (240-1-1002) at 2s"
  - "sweden: registered (240-1-1003, cell 1) at 3s"
  - "sweden: registration delayed (240-1-1004) at 4s"
  - "sweden: registration delayed (240-1-1005) at 5s"
  - "sweden: registered (240-1-1004, cell 1, forced) at 7s"
  - "sweden: terminal refused (240-1-1006, stale) at 8s"
  - "sweden: registered (240-1-1006, cell 2) at 8s"
  - "sweden: registered (240-1-1002, cell 1) at 9s"
  - "sweden: order delivered (240-1-1003, disable service) at 14s"
  - "sweden: registered (240-1-1006, cell 1, normal) at 15s"
  - "sweden: terminal refused (240-1-1005, saturated) at 65s"
