title: A cell loses its main switch, its switch and its controller, and gets each back

swmis:
  paris:
    mni: 208-1
    technology: TETRAPOL
    messaging: {status: [{fleet: 0, to: 208-1-100}]}
    emergency: {rules: [{ask_dispatcher: true}]}

groups:
  - {id: 208-1-500, kind: talkgroup, coverage: [paris]}

subscribers:
  - {id: 208-1-1, groups: [208-1-500]}
  - {id: 208-1-2}
  - {id: 208-1-3}
  - {id: 208-1-100, dispatcher: true}

steps:
  - {at: 0s, swmi: paris, do: register terminal, user: 208-1-100, cell: 1}
  - {at: 0s, swmi: paris, do: register terminal, user: 208-1-1, cell: 7}
  - {at: 0s, swmi: paris, do: register terminal, user: 208-1-2, cell: 8}
  - {at: 0s, swmi: paris, do: register terminal, user: 208-1-3, cell: 1}

  # Private calls stay within each part.
  - {at: 1s, swmi: paris, do: disconnect, mode: main switch disconnected, cells: [7, 8]}
  - {at: 2s, swmi: paris, do: dial, user: 208-1-1, to: 208-1-3, error: unavailable}
  - {at: 2s, swmi: paris, do: dial, user: 208-1-3, to: 208-1-1, error: unavailable}
  - {at: 2s, swmi: paris, do: status, user: 208-1-1, status: call me back, error: unavailable}
  - {at: 3s, swmi: paris, do: dial, user: 208-1-1, to: 208-1-2}
  - {at: 4s, swmi: paris, do: hang up, user: 208-1-1}

  # The cell alone has its groups, and a local emergency channel even for one who could not register.
  - {at: 10s, swmi: paris, do: disconnect, mode: switch disconnected, cells: 7}
  - {at: 11s, swmi: paris, do: dial, user: 208-1-1, to: 208-1-2, error: unavailable}
  - {at: 11s, swmi: paris, do: register terminal, user: 208-1-3, cell: 7, error: unavailable}
  - {at: 12s, swmi: paris, do: talk, user: 208-1-1, group: 208-1-500}
  - {at: 13s, swmi: paris, do: cease, user: 208-1-1, group: 208-1-500}
  - {at: 14s, swmi: paris, do: emergency call, user: 208-1-3, cell: 7}
  - {at: 15s, swmi: paris, do: call, user: 208-1-100, group: 208-1-16700007, error: unavailable}
  - {at: 15s, swmi: paris, do: call, user: 208-1-3, group: 208-1-16700007}
  - {at: 19s, swmi: paris, do: release as, user: 208-1-100, group: 208-1-16700007}

  # The base station has one open channel, and nothing else.
  - {at: 20s, swmi: paris, do: disconnect, mode: controller disconnected, cells: 7}
  - {at: 21s, swmi: paris, do: talk, user: 208-1-1, group: 208-1-500, error: unavailable}
  - {at: 21s, swmi: paris, do: emergency call, user: 208-1-1, error: unavailable}
  - {at: 21s, swmi: paris, do: release as, user: 208-1-100, group: 208-1-16700007, error: unavailable}
  - {at: 22s, swmi: paris, do: talk, user: 208-1-1, group: 208-1-16700007}

  - {at: 30s, swmi: paris, do: reconnect, mode: controller disconnected, cells: 7}
  - {at: 31s, swmi: paris, do: reconnect, mode: switch disconnected, cells: 7}
  - {at: 32s, swmi: paris, do: reconnect, mode: main switch disconnected, cells: [7, 8]}
  - {at: 33s, swmi: paris, do: dial, user: 208-1-1, to: 208-1-3}
  - {at: 34s, swmi: paris, do: hang up, user: 208-1-1}

expect:
  - "paris: fallback (cell 8, main switch disconnected) at 1s"
  - "paris: answered (208-1-2) at 3s"
  - "paris: fallback (cell 7, switch disconnected) at 10s"
  - "paris: talking (208-1-1, here) at 12s"
  - "paris: emergency outcome (208-1-3, 208-1-16700007, isolated cell) at 14s"
  - "paris: talking (208-1-3, here) at 15s"
  - "paris: established at 20s"
  - "paris: talking (208-1-1, here) at 22s"
  - "paris: released at 30s"
  - "paris: fallback (cell 7, main switch disconnected, reregister) at 31s"
  - "paris: fallback (cell 7, normal) at 32s"
  - "paris: answered (208-1-3) at 33s"
never:
  - "paris: message"
  - "paris: fallback (cell 8, reregister)"
