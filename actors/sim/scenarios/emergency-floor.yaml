title: An officer in distress takes the floor from a bystander, and only a dispatcher takes it back

swmis:
  paris: {mni: 208-1, technology: TETRAPOL}

subscribers: [{id: 208-1-1}, {id: 208-1-2}, {id: 208-1-100, dispatcher: true}]

terminals:
  anne: {id: 208-1-1, levels: {paris/7: -70}}
  bruno: {id: 208-1-2, levels: {paris/7: -70}}

until: 20s
steps:
  - {at: 1s, terminal: anne, do: press, key: emergency}
  - {at: 2s, terminal: bruno, do: press, key: accept}
  - {at: 3s, terminal: bruno, do: press, key: talk, for: 10s}
  - {at: 5s, terminal: anne, do: press, key: talk, for: 5s}
  - {at: 6s, terminal: anne, do: press, key: emergency}
  - {at: 8s, swmi: paris, do: talk, user: 208-1-100, group: 208-1-16700007}

expect:
  - "bruno: talking at 3s"
  - "anne: talking at 5s"
  - "bruno: hears (208-1-1) at 5s"
  - "anne: cut off at 8s"
