title: An emergency button opens the cell's channel to all who are there, until a dispatcher releases it

swmis:
  paris:
    mni: 208-1
    technology: TETRAPOL
    messaging: {status: [{fleet: 1, to: 208-1-100}]}
  lyon: {mni: 208-2, technology: TETRAPOL}

subscribers:
  - {id: 208-1-1, fleet: 1}
  - {id: 208-1-2, fleet: 2, organisation: 2}
  - {id: 208-1-3, fleet: 1}
  - {id: 208-2-1, fleet: 1}
  - {id: 208-1-100, dispatcher: true}

steps:
  - {at: 0s, swmi: paris, do: register terminal, user: 208-1-100}
  - {at: 0s, swmi: paris, do: register terminal, user: 208-1-1, cell: 7}
  - {at: 0s, swmi: paris, do: register terminal, user: 208-1-2, cell: 7}
  - {at: 0s, swmi: paris, do: register terminal, user: 208-1-3, cell: 8}
  - {at: 0s, swmi: paris, do: register terminal, user: 208-2-1, cell: 7}
  - {at: 1s, swmi: paris, do: call, user: 208-1-2, group: 208-1-16700007, error: forbidden}
  - {at: 2s, swmi: paris, do: emergency call, user: 208-1-1}
  # Anybody in the cell may talk, and a dispatcher interrupts them.
  - {at: 5s, swmi: paris, do: talk, user: 208-1-2}
  - {at: 5s, swmi: paris, do: talk, user: 208-1-3, error: forbidden}
  - {at: 6s, swmi: paris, do: talk, user: 208-1-100}
  - {at: 7s, swmi: paris, do: cease, user: 208-1-100}
  # A visitor's button is served here, by the channel that stands.
  - {at: 10s, swmi: paris, do: emergency call, user: 208-2-1}
  - {at: 10s, swmi: lyon, do: emergency call, user: 208-2-1, error: unavailable}
  - {at: 5m, swmi: paris, do: release as, user: 208-1-1, error: forbidden}
  - {at: 5m, swmi: paris, do: release as, user: 208-1-100}

expect:
  - "paris: emergency acknowledged (208-1-1) at 2s"
  - "paris: emergency outcome (208-1-1, emergency channel, 208-1-16700007, as planned) at 2s"
  - "paris: emergency notification (208-1-1, cell 7, number 3) at 4s"
  - "paris: talking (208-1-2, here) at 5s"
  - "paris: talking (208-1-100, interrupt) at 6s"
  - "paris: message (208-2-1, to 208-1-100, status 0) at 10s"
  - "paris: emergency notification (208-1-16700007, 208-2-1, number 3) at 12s"
  - "paris: released at 5m"
never:
  - "paris: emergency notification (number 4)"
  - "paris: offer (208-2-1)"
  - "lyon: offer"
