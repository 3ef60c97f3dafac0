title: An emergency does not wait for a dispatcher who has gone, and is not renewed for a user who has

swmis:
  paris:
    mni: 208-1
    technology: TETRAPOL
    messaging: {status: [{fleet: 0, to: [208-1-100]}]}
    emergency: {rules: [{ask_dispatcher: true}], notifications: 1}

subscribers:
  - {id: 208-1-1}
  - {id: 208-1-2}
  - {id: 208-1-100, dispatcher: true}

steps:
  - {at: 0s, swmi: paris, do: register terminal, user: 208-1-100}
  - {at: 0s, swmi: paris, do: register terminal, user: 208-1-1, cell: 7}
  - {at: 0s, swmi: paris, do: register terminal, user: 208-1-2, cell: 7}
  - {at: 1s, swmi: paris, do: emergency call, user: 208-1-1}
  - {at: 2s, swmi: paris, do: decide emergency, user: 208-1-1, dispatcher: 208-1-100, result: private call}
  - {at: 3s, swmi: paris, do: deregister, user: 208-1-1}
  - {at: 10s, swmi: paris, do: emergency call, user: 208-1-2}
  - {at: 11s, swmi: paris, do: decide emergency, user: 208-1-2, dispatcher: 208-1-100, result: private call}
  - {at: 12s, swmi: paris, do: provision, user: 208-1-100, dispatcher: true, disabled: traffic}
  - {at: 20s, swmi: paris, do: provision, user: 208-1-100, dispatcher: true}
  - {at: 21s, swmi: paris, do: emergency call, user: 208-1-2}
  - {at: 22s, swmi: paris, do: detach terminal, user: 208-1-100}

expect:
  - "paris: cleared (called party unreachable) at 3s"
  - "paris: cleared at 12s"
  - "paris: emergency outcome (208-1-2, emergency channel) at 12s"
  - "paris: emergency reported (208-1-2, awaited) at 21s"
  - "paris: emergency outcome (208-1-2, emergency channel) at 22s"
never:
  - "paris: emergency reported (208-1-1) at 3s"
until: 30s
