title: The originating network is the master, and two that originate at once, or apart, end in one call

swmis:
  france: {mni: 208-1, technology: TETRAPOL, policy: {hang_time: 2s, talk_time: 1h}}
  spain: {mni: 214-1, technology: TETRAPOL, policy: {hang_time: 2s, talk_time: 1h}}
  andorra: {mni: 213-1, technology: TETRAPOL}

groups:
  - {id: 213-1-42, elected: true, coverage: [france, spain, andorra]}

steps:
  - {at: 0s, swmi: spain, do: call, user: 214-1-1}
  - {at: 1s, swmi: spain, do: cease, user: 214-1-1}
  # At once: the lower MNI wins.
  - {at: 10s, swmi: spain, do: call, user: 214-1-1}
  - {at: 10s, swmi: france, do: call, user: 208-1-1}
  - {at: 11s, swmi: france, do: cease, user: 208-1-1}
  - {at: 12s, swmi: spain, do: cease, user: 214-1-1}
  # Apart: the higher priority wins.
  - {at: 20s, do: cut, between: [spain, france]}
  - {at: 20s, do: cut, between: [spain, andorra]}
  - {at: 60s, swmi: spain, do: call, user: 214-1-1, priority: 4}
  - {at: 60s, swmi: france, do: call, user: 208-1-1}
  - {at: 70s, do: mend, between: [spain, france]}
  - {at: 70s, do: mend, between: [spain, andorra]}
  - {at: 2m, swmi: spain, do: cease, user: 214-1-1}
  - {at: 121s, swmi: france, do: cease, user: 208-1-1}

expect:
  - "spain -> andorra: ISI-CONNECT at 0s"
  - "spain: ended (concurrent set-up unsupported) at 10s"
  - "andorra: talking (214-1-1) at 11s"
  - "france: ended (timer expiry) at 14s"
  - "france: ended (concurrent set-up unsupported)"
  - "andorra: talking (208-1-1) at 2m"
  - "spain: ended (timer expiry) at 123s"
never:
  - "andorra: established"
  - "spain: rejected"
