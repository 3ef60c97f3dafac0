title: Each bad message has its notification

swmis:
  paris:
    mni: 208-1
    technology: TETRAPOL
    messaging: {external: 208-1-800, garbage: true, capacity: 4}
    distributions: [acknowledge, acknowledge, acknowledge, acknowledge, acknowledge, acknowledge, acknowledge 2s]
  madrid: {mni: 214-1}

subscribers: [{id: 208-1-1}, {id: 208-1-2}, {id: 214-1-1}]

steps:
  - {at: 0s, swmi: paris, do: register terminal, user: 208-1-1}
  - {at: 1s, swmi: paris, do: submit, user: 208-1-1, to: 208-1-2, reference: 1, octets: 1025}
  - {at: 2s, swmi: paris, do: submit, user: 208-1-1, to: 208-1-99, reference: 2}
  - {at: 3s, swmi: paris, do: submit, user: 208-1-2, to: 208-1-1, reference: 3}
  - {at: 4s, swmi: paris, do: submit, service: local, user: 208-1-1, to: 208-1-2, reference: 4}
  - {at: 5s, swmi: paris, do: submit, service: external application, user: 208-1-1, to: 208-1-2, reference: 5}
  - {at: 6s, swmi: paris, do: submit, user: 208-1-1, to: C=FR;S=Martin, reference: 6}
  - {at: 7s, swmi: paris, do: submit, user: 208-1-1, to: 214-1-1, reference: 7}
  - {at: 8s, swmi: paris, do: submit, user: 208-1-1, to: 208-1-2, reference: 8}

expect:
  - "paris: submit failed (reference 1, too long)"
  - "paris: distribution (garbage collector, submit failure, reference 1)"
  - "paris: submit failed (reference 2, bad address)"
  - "paris: submit failed (reference 3, not allowed)"
  - "paris: submit failed (reference 4, unreachable)"
  - "paris: submit failed (reference 5, bad address)"
  - "paris: submit failed (reference 6, bad address)"
  - "paris: distribution (delivery failure, reference 7, unavailable)"
  - "paris: submit failed (reference 8, congestion)"

never:
  - "paris -> madrid: ISISDS-USER MESSAGE"
