title: A release that crosses a second emergency does not leave its caller alone

swmis:
  paris: {mni: 208-1, technology: TETRAPOL}

subscribers: [{id: 208-1-1}, {id: 208-1-2}, {id: 208-1-100, dispatcher: true}]

terminals:
  anne: {id: 208-1-1, levels: {paris/7: -70}}
  bruno: {id: 208-1-2, levels: {paris/7: -70}}

until: 30s
steps:
  - {at: 1s, terminal: anne, do: press, key: emergency}
  - {at: 10s, terminal: bruno, do: press, key: emergency}
  - {at: 10.1s, swmi: paris, do: release as, user: 208-1-100, group: 208-1-16700007} # meant for the first
  - {at: 12s, terminal: bruno, do: press, key: talk, for: 1s}
  - {at: 20s, swmi: paris, do: release as, user: 208-1-100, group: 208-1-16700007}

expect:
  - "bruno: entered (208-1-16700007) at 10s"
  - "paris: released at 10.1s"
  - "bruno: entered (208-1-16700007) at 10.1s"
  - "bruno: talking at 12s"
  - "bruno: left at 20s"
never:
  - "paris: emergency acknowledged at 20s"
