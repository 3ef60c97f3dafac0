title: Messages to a list, to a host in another network, and to a host who is forwarded too

swmis:
  paris:
    mni: 208-1
    technology: TETRAPOL
    messaging: {lists: {208-1-900: [208-1-2, 208-1-3, 208-1-4]}, alternates: {208-1-3: 208-1-1}}
  lyon: {mni: 208-2, technology: TETRAPOL}
  lille: {mni: 208-3, technology: TETRAPOL}

subscribers:
  - {id: 208-1-1}
  - {id: 208-1-2, forward_to: 208-2-1}
  - {id: 208-1-3, forward_to: 208-2-2}
  - {id: 208-1-4, forward_to: 208-1-2}
  - {id: 208-2-1}
  - {id: 208-2-2, forward_to: 208-2-1}

steps:
  - {at: 0s, swmi: paris, do: register terminal, user: 208-1-1}
  - {at: 0s, swmi: lille, do: register terminal, user: 208-2-1}
  - {at: 0s, swmi: lyon, do: register terminal, user: 208-2-2}
  - {at: 2s, swmi: paris, do: submit, user: 208-1-1, to: 208-1-900}

expect:
  - "paris: distribution (delivery failure, for 208-1-4, unreachable)"
  - "lyon -> lille: ISISDS-USER MESSAGE (distribution, for 208-1-2)"
  - "lille: distribution (terminal, 208-2-1, for 208-1-2, forwarded)"
  - "paris: distribution (terminal, 208-1-1, message, for 208-1-3, alternate)"

never:
  - "lyon: distribution"
