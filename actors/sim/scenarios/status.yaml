title: A status goes to the dispatchers of its sender's fleet and cell

swmis:
  paris:
    mni: 208-1
    technology: TETRAPOL
    messaging:
      lists: {208-1-900: [208-1-101, 208-2-101]}
      status:
        - {fleet: 1, to: 208-1-102}
        - {fleet: 1, cells: 7, to: 208-1-900}
  lyon: {mni: 208-2, technology: TETRAPOL}

subscribers:
  - {id: 208-1-1, fleet: 1}
  - {id: 208-1-2, fleet: 2}
  - {id: 208-2-1, fleet: 1}
  - {id: 208-1-101, dispatcher: true}
  - {id: 208-1-102, dispatcher: true}
  - {id: 208-2-101, dispatcher: true}

steps:
  - {at: 0s, swmi: paris, do: register terminal, user: 208-1-101}
  - {at: 0s, swmi: paris, do: register terminal, user: 208-1-102}
  - {at: 0s, swmi: lyon, do: register terminal, user: 208-2-101}
  - {at: 0s, swmi: paris, do: register terminal, user: 208-1-1, cell: 7}
  - {at: 0s, swmi: paris, do: register terminal, user: 208-1-2, cell: 7}
  - {at: 0s, swmi: paris, do: register terminal, user: 208-2-1, cell: 3}
  - {at: 2s, swmi: paris, do: status, user: 208-1-1, status: emergency}
  - {at: 3s, swmi: paris, do: status, user: 208-2-1, status: call me back}
  - {at: 4s, swmi: paris, do: status, user: 208-1-101, to: 208-1-102, status: 32770}
  - {at: 5s, swmi: paris, do: status, user: 208-1-2, status: 32770, error: unavailable}
  - {at: 5s, swmi: paris, do: status, user: 208-1-101, to: 208-1-1, status: 32770, error: forbidden}
  - {at: 5s, swmi: paris, do: status, user: 208-1-1, to: 208-1-101, status: 32770, error: forbidden}

expect:
  - "paris: message (208-1-1, to 208-1-101, status 0) at 2s"
  - "lyon: message (208-1-1, to 208-2-101, status 0) at 2s"
  - "paris: message (208-2-1, to 208-1-102, status 65279) at 3s"
  - "paris: message (208-1-101, to 208-1-102, status 32770) at 4s"

never:
  - "paris: message (208-1-1, to 208-1-102)"
  - "paris: message (208-2-1, to 208-1-101)"
