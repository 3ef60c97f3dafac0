title: Silent dispatchers, no dispatcher and a private call that fails all end in the cell's channel, and its failure is stated

swmis:
  paris:
    mni: 208-1
    technology: TETRAPOL
    messaging: {status: [{fleet: 1, to: 208-1-100}]}
    emergency: {rules: [{ask_dispatcher: true}]}
    rings: [silent, panic]
    admissions: [panic, admit, admit, silent]

subscribers:
  - {id: 208-1-1, fleet: 1}
  - {id: 208-1-2, fleet: 2}
  - {id: 208-1-3, fleet: 1}
  - {id: 208-1-100, dispatcher: true}

steps:
  - {at: 0s, swmi: paris, do: register terminal, user: 208-1-100}
  - {at: 0s, swmi: paris, do: register terminal, user: 208-1-1, cell: 6}
  - {at: 0s, swmi: paris, do: register terminal, user: 208-1-2, cell: 8}
  - {at: 0s, swmi: paris, do: emergency call, user: 208-1-3, error: invalid}
  - {at: 0s, swmi: paris, do: emergency call, user: 208-1-1, cell: 5, error: invalid}
  - {at: 0s, swmi: paris, do: register terminal, user: 208-1-3, cell: 7}
  - {at: 1s, swmi: paris, do: provision, user: 208-1-3, disabled: traffic}
  - {at: 2s, swmi: paris, do: emergency call, user: 208-1-3, error: forbidden}

  # The caller presses again and changes cell. The channel's first set-up fails.
  - {at: 5s, swmi: paris, do: emergency call, user: 208-1-1}
  - {at: 10s, swmi: paris, do: emergency call, user: 208-1-1}
  - {at: 12s, swmi: paris, do: register terminal, user: 208-1-1, cell: 7}
  - {at: 21s, swmi: paris, do: decide emergency, user: 208-1-1, dispatcher: 208-1-100, result: rejected, error: no call}

  - {at: 30s, swmi: paris, do: emergency call, user: 208-1-1}
  - {at: 31s, swmi: paris, do: decide emergency, user: 208-1-1, dispatcher: 208-1-100, result: private call}
  - {at: 40s, swmi: paris, do: emergency call, user: 208-1-1}
  - {at: 41s, swmi: paris, do: decide emergency, user: 208-1-1, dispatcher: 208-1-100, result: private call}
  - {at: 45s, swmi: paris, do: release as, user: 208-1-100, group: 208-1-16700007}

  - {at: 50s, swmi: paris, do: emergency call, user: 208-1-2}
  - {at: 55s, swmi: paris, do: release as, user: 208-1-100, group: 208-1-16700008}
  - {at: 60s, swmi: paris, do: emergency call, user: 208-1-2}

expect:
  - "paris: emergency acknowledged (208-1-1) at 10s"
  - "paris: emergency outcome (208-1-1, 208-1-16700007, dispatchers silent) at 20.5s"
  - "paris: emergency outcome (208-1-1, 208-1-16700007, private call failed) at 36s"
  - "paris: emergency outcome (208-1-1, 208-1-16700007, private call failed) at 41s"
  - "paris: emergency outcome (208-1-2, 208-1-16700008, no dispatcher) at 50s"
  - "paris: emergency outcome (208-1-2, failed) at 65s"
never:
  - "paris: emergency reported (208-1-1) at 10s"
panics: {paris: 2}
