title: A crash at the border, worked by two TETRAPOL and two TETRA networks

swmis:
  spain: {mni: 214-1, technology: TETRAPOL}
  france:
    mni: 208-1
    technology: TETRAPOL
    transcoder: true
    policy: {hang_time: 20s}
    messaging: {status: [{fleet: 0, to: 208-1-100}]}
    emergency: {rules: [{organisation: 0, crisis: 208-1-500}], notifications: 1}
  andorra: {mni: 213-1}
  portugal: {mni: 268-1}

links:
  - {between: [spain, andorra], count: 0}
  - {between: [spain, portugal], count: 0}
  - {between: [andorra, portugal], count: 0}

groups:
  - {id: 208-1-500, kind: open channel, coverage: [france, spain]} # the crisis channel
  - {id: 208-1-9000, attached: [france, spain, andorra, portugal]} # rescue, in all four

subscribers:
  - {id: 208-1-1} # a gendarme
  - {id: 208-1-100, dispatcher: true}
  - {id: 214-1-7} # a Spanish patrol

steps:
  - {at: 0s, swmi: france, do: register terminal, user: 208-1-1, cell: 7}
  - {at: 0s, swmi: france, do: register terminal, user: 208-1-100}

  # The gendarme's emergency button opens the crisis channel, in both TETRAPOL networks.
  - {at: 1s, swmi: france, do: emergency call, user: 208-1-1}
  - {at: 2s, swmi: france, do: talk, user: 208-1-1, group: 208-1-500}
  - {at: 3s, swmi: france, do: speech, group: 208-1-500, frames: 10}
  - {at: 4s, swmi: france, do: cease, user: 208-1-1, group: 208-1-500}

  # TETRA has no open channel, so the dispatcher calls the rescue group. An Andorran ambulance answers through the gateway.
  - {at: 5s, swmi: france, do: call, user: 208-1-100, group: 208-1-9000, priority: crisis 2}
  - {at: 6s, swmi: andorra, do: talk, user: 213-1-44, group: 208-1-9000}
  - {at: 7s, swmi: france, do: cease, user: 208-1-100, group: 208-1-9000}
  - {at: 8s, swmi: andorra, do: speech, group: 208-1-9000, frames: 10}
  - {at: 9s, swmi: andorra, do: cease, user: 213-1-44, group: 208-1-9000}
  - {at: 10s, swmi: france, do: release, group: 208-1-9000}

  # The line to Spain fails. Its patrol is still heard at home, and in France again once the line is back.
  - {at: 11s, do: cut, between: [france, spain]}
  - {at: 30s, swmi: spain, do: talk, user: 214-1-7, group: 208-1-500}
  - {at: 31s, do: mend, between: [france, spain]}
  - {at: 45s, swmi: spain, do: speech, group: 208-1-500, frames: 5}
  - {at: 46s, swmi: spain, do: cease, user: 214-1-7, group: 208-1-500}
  - {at: 47s, swmi: france, do: release as, user: 208-1-100, group: 208-1-500}

expect:
  - "france: emergency outcome (208-1-1, crisis channel) at 1s"
  - "spain: talking (208-1-1) at 2s"
  - "portugal: offer (208-1-9000, pre-emptive 1) at 5s"
  - "andorra: queued (213-1-44) at 6s"
  - "spain: talking (213-1-44) at 7s"
  - "spain: talking (214-1-7, here) at 30s"
  - "france: talking (214-1-7)"
  - "spain: released at 47s"

heard: {spain: 20, france: 15, portugal: 10, andorra: 0}
