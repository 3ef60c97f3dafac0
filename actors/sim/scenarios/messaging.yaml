title: An inter-personal message from a visitor to a migrated user, to an alternate and to the back-up terminal

swmis:
  paris: {mni: 208-1, technology: TETRAPOL}
  lyon:
    mni: 208-2
    technology: TETRAPOL
    messaging: {alternates: {208-2-2: 208-2-3}, back_up: true}
  lille: {mni: 208-3, technology: TETRAPOL}

subscribers: [{id: 208-1-1}, {id: 208-2-1}, {id: 208-2-2}, {id: 208-2-3}, {id: 208-2-4}]

steps:
  - {at: 0s, swmi: lille, do: register terminal, user: 208-1-1}
  - {at: 0s, swmi: paris, do: register terminal, user: 208-2-1}
  - {at: 0s, swmi: lyon, do: register terminal, user: 208-2-3}
  - {at: 2s, swmi: lille, do: submit, user: 208-1-1, to: 208-2-1, reference: 1, confirm: true, octets: 1024}
  - {at: 6s, swmi: lille, do: submit, user: 208-1-1, to: 208-2-2, reference: 2, confirm: true}
  - {at: 8s, swmi: lille, do: submit, user: 208-1-1, to: 208-2-4, reference: 3, confirm: true}
  - {at: 10s, swmi: lille, do: submit, user: 208-1-1, to: 208-2-99, reference: 4}

expect:
  - "lille: submitted (reference 1, confirmed)"
  - "paris: distribution (terminal, 208-2-1, message, reference 1, 1024 octets, primary)"
  - "lille: distribution (terminal, 208-1-1, delivery confirmation, reference 1, primary)"
  - "lille -> paris: ISISDS-USER MESSAGE (submission, reference 2)"
  - "paris -> lyon: ISISDS-USER MESSAGE (transfer, reference 2)"
  - "lyon: distribution (terminal, 208-2-3, message, for 208-2-2, alternate)"
  - "lille: distribution (delivery confirmation, reference 2, alternate)"
  - "lyon: distribution (back-up terminal, message, for 208-2-4)"
  - "lille: distribution (delivery confirmation, reference 3, back-up)"
  - "lille: submitted (reference 4, confirmed)"
  - "lille: distribution (delivery failure, for 208-2-99, bad address)"
