title: A demand to talk activates a talkgroup, its master deactivates it, and a TETRA network stays out

swmis:
  france: {mni: 208-1, technology: TETRAPOL, transcoder: true}
  spain: {mni: 214-1, technology: TETRAPOL, transcoder: true, policy: {hang_time: 2s, talk_time: 10s}}
  belgium: {mni: 206-1}

groups:
  - {id: 208-1-42, kind: talkgroup, master: spain, coverage: [france, spain, belgium], trunking: quasi-transmission}

subscribers:
  - {id: 208-1-1, groups: [208-1-42], priority: 1}
  - {id: 208-1-2, groups: [208-1-42]}
  - {id: 208-1-3}
  - {id: 214-1-1, groups: [208-1-42]}

steps:
  - {at: 0s, swmi: france, do: talk, user: 208-1-3, error: forbidden}
  - {at: 1s, swmi: france, do: talk, user: 208-1-1}
  - {at: 2s, swmi: france, do: talk, user: 208-1-2} # it cannot beat 208-1-1, so it stays in France
  - {at: 3s, swmi: france, do: talk, user: 208-1-2, priority: high}
  - {at: 4s, swmi: france, do: cease, user: 208-1-1} # and 208-1-2 never ceases
  - {at: 20s, swmi: belgium, do: call, user: 206-1-7}
  - {at: 30s, swmi: spain, do: talk, user: 214-1-1}
  - {at: 31s, swmi: spain, do: cease, user: 214-1-1}

expect:
  - "france -> spain: ISI-ORIGINATING SETUP at 1s"
  - "spain: talking (208-1-1) at 1s"
  - "france: refused (208-1-2) at 2s"
  - "france: queued (208-1-2) at 3s"
  - "spain: talking (208-1-2) at 4s"
  - "france: silence at 14s"
  - "france: released (timer expiry) at 16s"
  - "belgium: rejected (service unavailable) at 20s"
  - "france: connected (granted to another, 214-1-1) at 30s"
never:
  - "belgium: offer"
exact:
  - {between: [france, spain], from: 2s, until: 3s, pdus: []}
