title: A disabled user's call is refused where they are known, though the SwMI that they call from has forgotten them

swmis:
  norway: {mni: 242-1}
  sweden: {mni: 240-1}
  finland: {mni: 244-1}

subscribers:
  - {id: 240-1-1001, serial: 11112222}
  - {id: 244-1-7}

steps:
  - {at: 0s, swmi: finland, do: register terminal, user: 244-1-7}
  - {at: 0s, swmi: norway, do: register terminal, serial: 11112222, user: 240-1-1001}
  - {at: 2s, swmi: sweden, do: disable, user: 240-1-1001, disabling: access}
  - {at: 5s, swmi: finland, do: register terminal, serial: 11112222, user: 240-1-1001}
  - {at: 8s, swmi: norway, do: dial, user: 240-1-1001, to: 244-1-7}

expect:
  - "finland -> norway: ISIIC-DISCONNECT (traffic case not allowed) at 8s"
