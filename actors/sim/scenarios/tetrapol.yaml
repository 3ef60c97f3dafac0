title: A TETRAPOL subscriber, known by their address, exchanges messages abroad, calls a group, and migrates

swmis:
  france: {mni: 208-1, policy: {hang_time: 1s}, tetrapol: {system: 33.1, ranges: [750, 130-2]}}
  spain: {mni: 214-1, technology: TETRAPOL}

groups:
  - {id: 208-1-16000042, attached: [france, spain]} # national group 33.1/42

subscribers:
  - {id: 208-1-210123} # individual 33.1/750-2-10-123
  - {id: 214-1-7}

steps:
  - {at: 0s, swmi: france, do: register terminal, user: 208-1-210123}
  - {at: 0s, swmi: spain, do: register terminal, user: 214-1-7}
  - {at: 1s, swmi: france, do: message, user: individual 33.1/750-2-10-123, to: universal TETRA/214-1-7, text: Bonjour}
  - {at: 2s, swmi: spain, do: message, user: 214-1-7, to: individual 33.1/750-2-10-123, status: 32769}
  - {at: 3s, swmi: france, do: call, user: individual 33.1/750-2-10-123}
  - {at: 4s, swmi: france, do: cease, user: individual 33.1/750-2-10-123}
  - {at: 6s, swmi: spain, do: register terminal, user: 208-1-210123}
  - {at: 8s, swmi: spain, do: message, user: individual 33.1/750-2-10-123, group: national group 33.1/42, status: 32770}

expect:
  - "spain: message (208-1-210123, individual 33.1/750-2-10-123, to 214-1-7) at 1s"
  - "france: message (214-1-7, to 208-1-210123) at 2s"
  - "spain: connected (208-1-210123) at 3s"
  - "spain -> france: ISIMM-MIGRATION (208-1-210123)"
  - "france: message (individual 33.1/750-2-10-123, group 208-1-16000042) at 8s"
