title: External application and local messages, X.400, and the copies to the log

swmis:
  paris:
    mni: 208-1
    technology: TETRAPOL
    messaging: {external: 208-1-800, x400: true, log: true}
  lyon: {mni: 208-2, technology: TETRAPOL}

subscribers: [{id: 208-1-1}, {id: 208-1-2}, {id: 208-2-1}]

steps:
  - {at: 0s, swmi: paris, do: register terminal, user: 208-1-1}
  - {at: 0s, swmi: lyon, do: register terminal, user: 208-1-2}
  - {at: 0s, swmi: paris, do: register terminal, user: 208-2-1}
  - {at: 2s, swmi: lyon, do: submit, service: external application, user: 208-1-2, to: 208-1-800, reference: 1}
  - {at: 3s, swmi: paris, do: submit, service: external application, user: 208-1-800, to: 208-1-2, reference: 2}
  - {at: 4s, swmi: paris, do: submit, service: local, user: 208-2-1, to: [208-1-1, 208-1-2], reference: 3}
  - {at: 5s, swmi: paris, do: submit, user: 208-1-1, to: C=FR;S=Martin, reference: 4}
  - {at: 6s, swmi: paris, do: submit, user: C=FR;S=Martin, to: 208-1-1, reference: 5}
  - {at: 7s, swmi: paris, do: submit, user: C=FR;S=Martin, to: 208-1-2, reference: 6}

expect:
  - "paris: distribution (external terminal, 208-1-800, reference 1)"
  - "lyon: distribution (terminal, 208-1-2, from 208-1-800, reference 2)"
  - "paris: submitted (reference 3, not secured)"
  - "paris: distribution (terminal, 208-1-1, local)"
  - "paris: distribution (x400, message, for C=FR;S=Martin)"
  - "paris: distribution (log, reference 5)"
  - "paris: distribution (x400, delivery failure, reference 6, unavailable)"

never:
  - "lyon: distribution (local)"
  - "lyon: distribution (reference 6)"
