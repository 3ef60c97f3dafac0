title: Each way of going frees the floor for the next in the queue at once

swmis:
  france: {mni: 208-1, technology: TETRAPOL}
  spain: {mni: 214-1, technology: TETRAPOL}
  andorra: {mni: 213-1, technology: TETRAPOL}

groups:
  - {id: 208-1-42, kind: talkgroup, coverage: [france, spain, andorra]}

subscribers:
  - {id: 213-1-1, groups: [208-1-42]}
  - {id: 213-1-2, groups: [208-1-42]}
  - {id: 213-1-3, groups: [208-1-42]}
  - {id: 213-1-4, groups: [208-1-42]}
  - {id: 213-1-5, groups: [208-1-42]}
  - {id: 213-1-6, groups: [208-1-42]}
  - {id: 213-1-7}
  - {id: 208-1-9, groups: [208-1-42]}

steps:
  - {at: 0s, swmi: spain, do: register terminal, user: 213-1-1}
  - {at: 0s, swmi: spain, do: register terminal, user: 213-1-2}
  - {at: 0s, swmi: spain, do: register terminal, user: 213-1-3}
  - {at: 0s, swmi: spain, do: register terminal, user: 213-1-4}
  - {at: 0s, swmi: spain, do: register terminal, user: 213-1-5}
  - {at: 0s, swmi: spain, do: register terminal, user: 213-1-6}
  - {at: 0s, swmi: spain, do: register terminal, user: 213-1-7}
  - {at: 0s, swmi: spain, do: local groups, user: 213-1-7, groups: [208-1-42]}
  - {at: 1s, swmi: spain, do: talk, user: 213-1-1}
  - {at: 2s, swmi: france, do: talk, user: 208-1-9}
  - {at: 3s, swmi: spain, do: detach terminal, user: 213-1-1}
  - {at: 4s, swmi: spain, do: talk, user: 213-1-2, priority: pre-emptive}
  - {at: 5s, swmi: spain, do: deregister, user: 213-1-2}
  - {at: 6s, swmi: spain, do: talk, user: 213-1-3}
  - {at: 7s, swmi: andorra, do: unprovision, user: 213-1-3}
  - {at: 8s, swmi: spain, do: talk, user: 213-1-4}
  - {at: 9s, swmi: andorra, do: provision, user: 213-1-4, groups: [208-1-42], withheld: [group call]}
  - {at: 10s, swmi: spain, do: talk, user: 213-1-5}
  - {at: 11s, swmi: andorra, do: bar, user: 213-1-5, outgoing: all}
  - {at: 12s, swmi: spain, do: talk, user: 213-1-7}
  - {at: 13s, swmi: spain, do: local groups, user: 213-1-7}
  - {at: 14s, swmi: spain, do: talk, user: 213-1-6}
  - {at: 15s, swmi: france, do: register terminal, user: 213-1-6}

expect:
  - "france: queued (208-1-9) at 2s"
  - "france: talking (208-1-9, here) at 3s"
  - "france: talking (213-1-2) at 4s"
  - "france: silence at 5s"
  - "france: silence at 7s"
  - "france: silence at 9s"
  - "france: silence at 11s"
  - "france: silence at 13s"
  - "france: talking (213-1-6) at 14s"
  - "france: silence at 15s"
