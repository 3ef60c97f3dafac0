title: Subscribers register across the gateway in ETSI's PDUs alone, and a disabled one is removed

swmis:
  france: {mni: 208-1, technology: TETRAPOL}
  belgium: {mni: 206-1}

groups:
  - {id: 208-1-16100001}

subscribers:
  - {id: 208-1-11}
  - {id: 206-1-7}
  - {id: 208-1-12, disabled: traffic}
  - {id: 206-1-8, disabled: traffic}

steps:
  - {at: 0s, swmi: belgium, do: register terminal, user: 208-1-11}
  - {at: 1s, swmi: france, do: register terminal, user: 206-1-7}
  - {at: 2s, swmi: france, do: message, user: 206-1-7, to: 208-1-11, status: 32769}
  - {at: 3s, swmi: france, do: message, user: 206-1-7, to: 208-1-11, octets: 250}
  - {at: 4s, swmi: france, do: assign, user: 206-1-7}
  - {at: 5s, swmi: france, do: disable, user: 208-1-11}
  - {at: 6s, swmi: france, do: deregister, user: 206-1-7}
  - {at: 7s, swmi: belgium, do: register terminal, user: 208-1-12}
  - {at: 8s, swmi: france, do: register terminal, user: 206-1-8}

expect:
  - "france: migrated (208-1-11) at 0s"
  - "belgium: migrated (206-1-7) at 1s"
  - "belgium: message (206-1-7, to 208-1-11, status 32769) at 2s"
  - "france: message outcome (too long for the peer) at 3s"
  - "france: completed (assignment, unsupported) at 4s"
  - "belgium: visitor removed (208-1-11) at 5s"
  - "france -> belgium: ISIMM-DE-REGISTRATION at 6s"
  - "belgium: visitor removed (208-1-12, not allowed) at 7s"
  - "france: visitor removed (206-1-8, not allowed) at 8s"
