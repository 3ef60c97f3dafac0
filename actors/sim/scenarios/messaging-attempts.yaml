title: A terminal is silent, then fails, and acknowledges its third attempt late

swmis:
  paris: {mni: 208-1, technology: TETRAPOL, distributions: [silent, silent, silent]}

subscribers: [{id: 208-1-1}, {id: 208-1-2}]

steps:
  - {at: 0s, swmi: paris, do: register terminal, user: 208-1-1}
  - {at: 0s, swmi: paris, do: register terminal, user: 208-1-2}
  - {at: 1s, swmi: paris, do: submit, user: 208-1-1, to: 208-1-2, reference: 1, confirm: true}
  - {at: 30s, swmi: paris, do: answer distribution, user: 208-1-2, say: fail}
  - {at: 50s, swmi: paris, do: answer distribution, user: 208-1-2, say: acknowledge}

expect:
  - "paris: distribution (terminal, 208-1-2, message) at 1s"
  - "paris: distribution (terminal, 208-1-2, message) at 26s"
  - "paris: distribution (terminal, 208-1-2, message) at 35s"
  - "paris: distribution (terminal, 208-1-1, delivery confirmation, primary) at 50s"
