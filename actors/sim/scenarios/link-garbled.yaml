title: A garbled PDU is refused, and the call and the link stay up

swmis:
  norway: {mni: 242-1}
  sweden: {mni: 240-1}
  finland: {mni: 244-1}

groups:
  - {id: 240-1-9000, attached: [norway, finland]}

steps:
  - {at: 0s, swmi: norway, do: call, user: 242-1-1001, listen_first: true}
  - {at: 1s, do: garble, from: finland, to: sweden}
  - {at: 1s, swmi: finland, do: talk, user: 244-1-7}
  - {at: 2s, swmi: finland, do: talk, user: 244-1-7}

until: 3s

expect:
  - "finland: talking (here) at 2s"

never:
  - "finland: released"
  - "finland: link"

exact:
  - between: [finland, sweden]
    from: 1s
    pdus:
      - "finland -> sweden: ISI-TX DEMAND"
      - "finland -> sweden: ISI-TX DEMAND"
      - "sweden -> finland: ISI-TX GRANTED (granted)"

# Sweden counts the PDU, and Finland the ROSE error that answers it.
protocol_errors: {sweden: 1, finland: 1}
