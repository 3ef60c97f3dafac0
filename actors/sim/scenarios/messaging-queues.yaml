title: The back-up terminal's queue overflows, a message expires, and a DFN waits for its sender until it expires too

swmis:
  paris:
    mni: 208-1
    technology: TETRAPOL
    messaging: {back_up: true, queue: 2, lifetimes: {flash: 1m, notices: 10m}}

subscribers: [{id: 208-1-1}, {id: 208-1-2}]

steps:
  - {at: 0s, swmi: paris, do: register terminal, user: 208-1-1}
  - {at: 0s, swmi: paris, do: ports, down: back-up terminal}
  - {at: 1s, swmi: paris, do: submit, user: 208-1-1, to: 208-1-2, reference: 1}
  - {at: 2s, swmi: paris, do: submit, user: 208-1-1, to: 208-1-2, reference: 2}
  - {at: 3s, swmi: paris, do: submit, user: 208-1-1, to: 208-1-2, reference: 3, priority: flash}
  - {at: 30s, swmi: paris, do: detach terminal, user: 208-1-1}
  - {at: 2m, swmi: paris, do: ports}
  - {at: 3m, swmi: paris, do: attach terminal, user: 208-1-1}
  - {at: 4m, swmi: paris, do: ports, down: [terminal, back-up terminal]}
  - {at: 4m, swmi: paris, do: submit, user: 208-1-1, to: 208-1-2, reference: 4, priority: flash}

expect:
  - "paris: messaging alarm (queue overflow, reference 1)"
  - "paris: distribution (terminal, delivery failure, reference 1, queue overflow)"
  - "paris: distribution (back-up terminal, message, reference 2) at 2m"
  - "paris: distribution (terminal, delivery failure, reference 3, expired)"
  - "paris: messaging alarm (expired, delivery failure, reference 4)"
