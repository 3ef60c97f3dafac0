title: A crisis channel spans two networks, at once for one organisation and at a dispatcher's word for another

swmis:
  paris:
    mni: 208-1
    technology: TETRAPOL
    messaging: {status: [{fleet: 0, to: 208-1-100}]}
    emergency:
      rules:
        - {organisation: 1, cells: [7, 8], crisis: 208-2-500}
        - {organisation: 2, crisis: 208-2-500, ask_dispatcher: true}
  lyon: {mni: 208-2, technology: TETRAPOL}

groups:
  - {id: 208-2-500, kind: open channel, coverage: [paris, lyon], establishment: 208-2-600, participation: [208-2-601]}

subscribers:
  - {id: 208-1-1, organisation: 1, groups: [208-2-601], bar_outgoing: all}
  - {id: 208-1-2, organisation: 2, groups: [208-2-601]}
  - {id: 208-1-100, dispatcher: true}
  - {id: 208-2-1, groups: [208-2-601]}
  - {id: 208-2-2, groups: [208-2-600]}
  - {id: 208-2-3}

steps:
  - {at: 0s, swmi: paris, do: register terminal, user: 208-1-100}
  - {at: 0s, swmi: paris, do: register terminal, user: 208-1-1, cell: 7}
  - {at: 0s, swmi: paris, do: register terminal, user: 208-1-2, cell: 3}
  - {at: 2s, swmi: paris, do: emergency call, user: 208-1-1}
  - {at: 5s, swmi: paris, do: talk, user: 208-1-1}
  - {at: 6s, swmi: paris, do: cease, user: 208-1-1}
  - {at: 7s, swmi: lyon, do: talk, user: 208-2-3, error: forbidden}
  - {at: 7s, swmi: lyon, do: talk, user: 208-2-1}
  - {at: 8s, swmi: lyon, do: release as, user: 208-2-1, error: forbidden}
  - {at: 9s, swmi: lyon, do: release as, user: 208-2-2}
  - {at: 10s, swmi: paris, do: talk, user: 208-1-1, error: forbidden}

  - {at: 20s, swmi: paris, do: emergency call, user: 208-1-2}
  - {at: 24s, swmi: paris, do: decide emergency, user: 208-1-2, dispatcher: 208-1-100, result: crisis channel}
  - {at: 30s, swmi: paris, do: emergency call, user: 208-1-1}
  - {at: 40s, swmi: paris, do: release as, user: 208-1-100}

expect:
  - "paris: emergency outcome (208-1-1, crisis channel, 208-2-500, as planned) at 2s"
  - "paris: emergency notification (208-2-500, 208-1-1, number 3) at 4s"
  - "lyon: talking (208-1-1) at 5s"
  - "paris: talking (208-2-1) at 7s"
  - "paris: released at 9s"
  - "paris: emergency reported (208-1-2, awaited) at 20s"
  - "paris: emergency outcome (208-1-2, crisis channel, dispatcher 208-1-100) at 24s"
  - "paris: emergency outcome (208-1-1, crisis channel) at 30s"
  - "lyon: ended at 40s"
never:
  - "lyon: offer at 20s"
  - "lyon: admission at 30s"
  - "paris: emergency outcome (emergency channel)"
