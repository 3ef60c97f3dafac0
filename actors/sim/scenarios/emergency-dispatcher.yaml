title: A dispatcher answers emergency calls with a private call, a rejection and the cell's channel, and opens one unprompted

swmis:
  paris:
    mni: 208-1
    technology: TETRAPOL
    messaging: {status: [{fleet: 0, to: [208-1-100, 208-1-101, 208-2-100]}]}
    emergency: {rules: [{ask_dispatcher: true}], notifications: 1}
  lyon: {mni: 208-2, technology: TETRAPOL}

subscribers:
  - {id: 208-1-1, forward_to: 208-1-2, bar_incoming: all, bar_outgoing: all}
  - {id: 208-1-2, rights: emergency release}
  - {id: 208-1-100, dispatcher: true}
  - {id: 208-1-101, dispatcher: true}
  - {id: 208-1-102, dispatcher: true}
  - {id: 208-2-100, dispatcher: true}

steps:
  - {at: 0s, swmi: paris, do: register terminal, user: 208-1-100}
  - {at: 0s, swmi: paris, do: register terminal, user: 208-1-101}
  - {at: 0s, swmi: lyon, do: register terminal, user: 208-2-100}
  - {at: 0s, swmi: paris, do: register terminal, user: 208-1-1, cell: 7}
  - {at: 0s, swmi: paris, do: register terminal, user: 208-1-2, cell: 7}

  # The caller is barred and forwarded, and is reached all the same.
  - {at: 1s, swmi: paris, do: emergency call, user: 208-1-1}
  - {at: 2s, swmi: paris, do: decide emergency, user: 208-1-1, dispatcher: 208-2-100, result: rejected, error: unavailable}
  - {at: 2s, swmi: paris, do: decide emergency, user: 208-1-1, dispatcher: 208-1-102, result: rejected, error: forbidden}
  - {at: 2s, swmi: paris, do: decide emergency, user: 208-1-1, dispatcher: 208-1-100, result: crisis channel, error: invalid}
  - {at: 3s, swmi: paris, do: decide emergency, user: 208-1-1, dispatcher: 208-1-100, result: private call}
  - {at: 3s, swmi: paris, do: decide emergency, user: 208-1-1, dispatcher: 208-1-101, result: rejected, error: no call}
  - {at: 5s, swmi: paris, do: hang up, user: 208-1-100}

  - {at: 10s, swmi: paris, do: emergency call, user: 208-1-1}
  - {at: 11s, swmi: paris, do: decide emergency, user: 208-1-1, dispatcher: 208-1-101, result: rejected}

  - {at: 20s, swmi: paris, do: emergency call, user: 208-1-1}
  - {at: 21s, swmi: paris, do: decide emergency, user: 208-1-1, dispatcher: 208-1-101, result: emergency channel}
  - {at: 22s, swmi: paris, do: call, user: 208-1-1, group: 208-1-16700007}
  - {at: 23s, swmi: paris, do: release as, user: 208-1-2, group: 208-1-16700007}

  - {at: 30s, swmi: paris, do: open emergency channel, dispatcher: 208-1-2, cell: 7, error: forbidden}
  - {at: 30s, swmi: paris, do: open emergency channel, dispatcher: 208-2-100, cell: 7, error: unavailable}
  - {at: 30s, swmi: paris, do: open emergency channel, dispatcher: 208-1-102, cell: 7}
  - {at: 35s, swmi: paris, do: release as, user: 208-1-100, group: 208-1-16700007}

expect:
  - "paris: emergency reported (208-1-1, cell 7, awaited, to 208-1-100, to 208-1-101) at 1s"
  - "paris: ring (208-1-1, from 208-1-100, emergency) at 3s"
  - "paris: emergency outcome (208-1-1, private call, dispatcher 208-1-100) at 3s"
  - "paris: cleared (user requested) at 5s"
  - "paris: emergency outcome (208-1-1, rejected, dispatcher 208-1-101) at 11s"
  - "paris: emergency outcome (208-1-1, emergency channel, by dispatcher) at 21s"
  - "paris: talking (208-1-1, here) at 22s"
  - "paris: released at 23s"
  - "paris: emergency notification (208-1-16700007, 208-1-102) at 30s"
never:
  - "paris: ring (208-1-2)"
  - "paris: emergency notification (number 2)"
