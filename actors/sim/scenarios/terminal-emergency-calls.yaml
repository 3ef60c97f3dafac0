title: No private call keeps an officer from the answer to their emergency, and a second press does not end that answer

swmis:
  paris:
    mni: 208-1
    technology: TETRAPOL
    messaging: {status: [{fleet: 0, to: 208-1-100}]}
    emergency: {rules: [{ask_dispatcher: true}]}

subscribers: [{id: 208-1-1}, {id: 208-1-2}, {id: 208-1-100, dispatcher: true}]

terminals:
  anne: {id: 208-1-1, levels: {paris/7: -70}}
  bruno: {id: 208-1-2, levels: {paris/7: -70}}

until: 50s
steps:
  - {at: 0s, swmi: paris, do: register terminal, user: 208-1-100}
  - {at: 1s, terminal: anne, do: press, key: emergency}
  - {at: 2s, swmi: paris, do: dial, user: 208-1-2, to: 208-1-1}
  - {at: 4s, swmi: paris, do: decide emergency, user: 208-1-1, dispatcher: 208-1-100, result: private call}
  - {at: 6s, terminal: anne, do: press, key: emergency}
  - {at: 8s, swmi: paris, do: decide emergency, user: 208-1-1, dispatcher: 208-1-100, result: emergency channel}
  - {at: 30s, terminal: bruno, do: press, key: emergency}
  - {at: 31s, swmi: paris, do: decide emergency, user: 208-1-2, dispatcher: 208-1-100, result: rejected}

expect:
  - "anne: in call (208-1-100) at 4s"
  - "anne: entered (208-1-16700007) at 8s"
  - "bruno: emergency rejected at 31s"
never:
  - "anne: in call (208-1-2)"
  - "anne: call ended at 6s"
  - "bruno: emergency answered"
