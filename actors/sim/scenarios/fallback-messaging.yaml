title: Local messages stay within a part that is cut off, and a confirmed one waits for its return

swmis:
  paris:
    mni: 208-1
    technology: TETRAPOL
    messaging: {external: 208-1-800}

subscribers:
  - {id: 208-1-1, rights: data terminal}
  - {id: 208-1-2, rights: data terminal}
  - {id: 208-1-3, rights: data terminal}

steps:
  - {at: 0s, swmi: paris, do: register terminal, user: 208-1-1, cell: 7}
  - {at: 0s, swmi: paris, do: register terminal, user: 208-1-2, cell: 8}
  - {at: 0s, swmi: paris, do: register terminal, user: 208-1-3, cell: 1}
  - {at: 1s, swmi: paris, do: disconnect, mode: main switch disconnected, cells: [7, 8]}
  - {at: 2s, swmi: paris, do: submit, user: 208-1-1, to: 208-1-2, reference: 1}
  - {at: 3s, swmi: paris, do: submit, user: 208-1-1, to: 208-1-2, reference: 2, service: local}
  - {at: 4s, swmi: paris, do: submit, user: 208-1-1, to: 208-1-3, reference: 3, service: local}
  - {at: 5s, swmi: paris, do: submit, user: 208-1-3, to: 208-1-1, reference: 4}
  - {at: 6s, swmi: paris, do: disconnect, mode: controller disconnected, cells: 8}
  - {at: 7s, swmi: paris, do: submit, user: 208-1-2, to: 208-1-1, service: local, error: unavailable}
  - {at: 8s, swmi: paris, do: reconnect, mode: controller disconnected, cells: 8}
  - {at: 10s, swmi: paris, do: reconnect, mode: main switch disconnected, cells: [7, 8]}
  - {at: 20s, swmi: paris, do: disconnect, mode: inter-network disconnected}
  - {at: 21s, swmi: paris, do: submit, user: 208-1-1, to: 208-1-800, reference: 5, service: external application}
  - {at: 22s, swmi: paris, do: submit, user: 208-1-1, to: 208-1-3, reference: 6}

expect:
  - "paris: submit failed (reference 1, isolated) at 2s"
  - "paris: distribution (208-1-2, reference 2) at 3s"
  - "paris: submitted (reference 4) at 5s"
  - "paris: distribution (208-1-1, reference 4) at 10s"
  - "paris: submit failed (reference 5, isolated) at 21s"
  - "paris: distribution (208-1-3, reference 6) at 22s"
never:
  - "paris: distribution (208-1-3, reference 3)"
  - "paris: distribution (reference 4) at 5s"
