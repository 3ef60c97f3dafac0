title: A few originators cannot take all the room for messages, on disk or in memory

swmis:
  paris: {mni: 208-1, technology: TETRAPOL, messaging: {capacity: 16, lists: {208-1-900: [208-1-2, 208-1-3, 208-1-4, 208-1-5]}}}

subscribers: [{id: 208-1-1}, {id: 208-1-2}, {id: 208-1-3}, {id: 208-1-4}, {id: 208-1-5}]

steps:
  - {at: 0s, swmi: paris, do: register terminal, user: 208-1-1}
  - {at: 0s, swmi: paris, do: register terminal, user: 208-1-2}
  - {at: 0s, swmi: paris, do: register terminal, user: 208-1-3}
  - {at: 0s, swmi: paris, do: register terminal, user: 208-1-4}
  - {at: 0s, swmi: paris, do: register terminal, user: 208-1-5}
  - {at: 0s, swmi: paris, do: ports, down: terminal}
  - {at: 1s, swmi: paris, do: submit, user: 208-1-1, to: 208-1-900, reference: 1}
  - {at: 2s, swmi: paris, do: submit, user: 208-1-2, to: 208-1-900, reference: 2}
  - {at: 3s, swmi: paris, do: submit, user: 208-1-3, to: 208-1-900, reference: 3}
  - {at: 4s, swmi: paris, do: submit, user: 208-1-4, to: 208-1-900, reference: 4}
  - {at: 5s, swmi: paris, do: submit, user: 208-1-5, to: 208-1-1, reference: 5}
  - {at: 6s, swmi: paris, do: submit, service: local, user: 208-1-1, to: 208-1-900, reference: 6}
  - {at: 7s, swmi: paris, do: submit, service: local, user: 208-1-1, to: 208-1-900, reference: 7}
  - {at: 8s, swmi: paris, do: submit, service: local, user: 208-1-1, to: 208-1-900, reference: 8}
  - {at: 9s, swmi: paris, do: submit, service: local, user: 208-1-1, to: 208-1-900, reference: 9}
  - {at: 10s, swmi: paris, do: submit, service: local, user: 208-1-5, to: 208-1-1, reference: 10}

until: 11s

expect:
  - "paris: submit failed (reference 4, congestion)"
  - "paris: submitted (reference 5, confirmed)"
  - "paris: submit failed (reference 7, congestion)"
  - "paris: submitted (reference 10)"
