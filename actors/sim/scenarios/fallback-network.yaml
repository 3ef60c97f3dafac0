title: A network that is cut off goes on alone, and on its return has the others' open channels and confirms its visitors

swmis:
  paris: {mni: 208-1, technology: TETRAPOL}
  lyon: {mni: 208-2, technology: TETRAPOL}

groups:
  - {id: 208-2-500, kind: open channel, coverage: [paris, lyon]}
  - {id: 208-2-501, kind: open channel, coverage: [paris, lyon]}

subscribers:
  - {id: 208-1-1}
  - {id: 208-2-1}
  - {id: 208-2-2}
  - {id: 208-2-3}

steps:
  - {at: 0s, swmi: paris, do: register terminal, user: 208-1-1}
  - {at: 0s, swmi: lyon, do: register terminal, user: 208-2-1}
  - {at: 1s, swmi: lyon, do: call, user: 208-2-1, group: 208-2-500, listen_first: true}

  # The mode follows from the links. One channel is released meanwhile, and another established.
  - {at: 10s, between: [paris, lyon], do: cut}
  - {at: 70s, swmi: paris, do: dial, user: 208-1-1, to: 208-2-1, error: unavailable}
  - {at: 71s, swmi: paris, do: register terminal, user: 208-2-2}
  - {at: 72s, swmi: lyon, do: release as, user: 208-2-1, group: 208-2-500}
  - {at: 73s, swmi: lyon, do: call, user: 208-2-1, group: 208-2-501, listen_first: true}
  - {at: 100s, swmi: paris, do: talk, user: 208-2-2, group: 208-2-500}
  - {at: 101s, swmi: paris, do: cease, user: 208-2-2, group: 208-2-500}
  - {at: 110s, between: [paris, lyon], do: mend}
  - {at: 170s, swmi: paris, do: talk, user: 208-1-1, group: 208-2-500, error: no call}
  - {at: 171s, swmi: lyon, do: dial, user: 208-2-1, to: 208-2-2}
  - {at: 172s, swmi: lyon, do: hang up, user: 208-2-1}
  - {at: 173s, swmi: paris, do: release as, user: 208-1-1, group: 208-2-501}

  # The application's report holds although the link is up.
  - {at: 200s, swmi: paris, do: disconnect, mode: inter-network disconnected}
  - {at: 201s, swmi: lyon, do: dial, user: 208-2-1, to: 208-1-1}
  - {at: 202s, swmi: paris, do: register terminal, user: 208-2-3}
  - {at: 203s, swmi: lyon, do: call, user: 208-2-1, group: 208-2-501, listen_first: true}
  - {at: 220s, swmi: paris, do: reconnect, mode: inter-network disconnected}
  - {at: 230s, swmi: lyon, do: dial, user: 208-2-1, to: 208-2-3}
  - {at: 231s, swmi: lyon, do: hang up, user: 208-2-1}
  - {at: 232s, swmi: paris, do: release as, user: 208-1-1, group: 208-2-501}

expect:
  - "paris: connected (local)"
  - "paris: fallback (inter-network disconnected)"
  - "paris: registered (208-2-2, local) at 71s"
  - "paris: talking (208-2-2, here) at 100s"
  - "paris: fallback (normal)"
  - "paris: ring (208-2-2) at 171s"
  - "lyon: ended at 173s"
  - "paris: fallback (inter-network disconnected) at 200s"
  - "lyon: cleared (service unavailable) at 201s"
  - "paris: registered (208-2-3, local) at 202s"
  - "paris: fallback (normal) at 220s"
  - "paris: offer (208-2-501)"
  - "paris: ring (208-2-3) at 230s"
  - "lyon: ended at 232s"
