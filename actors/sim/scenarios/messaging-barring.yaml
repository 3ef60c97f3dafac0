title: Forwarding leads a message round neither its sender's barring nor that of the host

swmis:
  paris: {mni: 208-1, technology: TETRAPOL}
  madrid: {mni: 214-1, technology: TETRAPOL}

subscribers:
  - {id: 208-1-1, bar_outgoing: foreign}
  - {id: 208-1-2, forward_to: 214-1-1}
  - {id: 208-1-3}
  - {id: 208-1-4, bar_incoming: foreign}
  - {id: 214-1-1}
  - {id: 214-1-2, forward_to: 208-1-4}

steps:
  - {at: 0s, swmi: paris, do: register terminal, user: 208-1-1}
  - {at: 0s, swmi: paris, do: register terminal, user: 208-1-3}
  - {at: 0s, swmi: paris, do: register terminal, user: 208-1-4}
  - {at: 0s, swmi: madrid, do: register terminal, user: 214-1-1}
  - {at: 1s, swmi: paris, do: submit, user: 208-1-1, to: 214-1-1, reference: 1}
  - {at: 2s, swmi: paris, do: submit, user: 208-1-1, to: 208-1-2, reference: 2}
  - {at: 3s, swmi: paris, do: message, user: 208-1-1, to: 208-1-2, text: hello}
  - {at: 4s, swmi: paris, do: submit, user: 208-1-3, to: 214-1-2, reference: 3}

expect:
  - "paris: submit failed (reference 1, not allowed)"
  - "paris: distribution (delivery failure, reference 2, not allowed)"
  - "paris: message outcome (not allowed)"
  - "paris: distribution (delivery failure, reference 3, not allowed)"

never:
  - "madrid: distribution"
  - "madrid: message"
