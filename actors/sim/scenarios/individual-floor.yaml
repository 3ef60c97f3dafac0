title: A demand waits for the talker or pre-empts them, and only the talker is heard

swmis:
  norway: {mni: 242-1}
  sweden: {mni: 240-1}

subscribers:
  - {id: 240-1-2001}

steps:
  - {at: 0s, swmi: sweden, do: register terminal, user: 240-1-2001}
  - {at: 1s, swmi: norway, do: dial, user: 242-1-1001, to: 240-1-2001, listen_first: true}
  - {at: 2s, swmi: norway, do: speech in, user: 242-1-1001, frames: 4}
  - {at: 2s, swmi: sweden, do: speech in, user: 240-1-2001, frames: 2}
  - {at: 3s, swmi: norway, do: talk in, user: 242-1-1001}
  - {at: 4s, swmi: sweden, do: cease in, user: 240-1-2001}
  - {at: 5s, swmi: sweden, do: talk in, user: 240-1-2001, priority: pre-emptive}
  - {at: 6s, swmi: norway, do: talk in, user: 242-1-1001, priority: emergency}
  - {at: 7s, swmi: sweden, do: speech in, user: 240-1-2001, frames: 4}
  - {at: 7s, swmi: norway, do: speech in, user: 242-1-1001, frames: 3}
  - {at: 8s, swmi: sweden, do: talk in, user: 240-1-2001, priority: emergency}
  - {at: 9s, swmi: sweden, do: cease in, user: 240-1-2001}
  - {at: 10s, swmi: norway, do: cease in, user: 242-1-1001}
  - {at: 11s, swmi: norway, do: hang up, user: 242-1-1001}
  - {at: 12s, swmi: norway, do: talk in, user: 242-1-1001, error: no call}

expect:
  - "sweden: floor (here) at 1s"
  - "norway: floor denied (queued) at 3s"
  - "norway: floor (here) at 4s"
  - "sweden: floor (here) at 5s"
  - "norway -> sweden: ISIIC-TX INTERRUPT at 6s"
  - "sweden: floor (there) at 6s"
  - "sweden: floor denied (queued) at 8s"
  - "sweden: floor (free) at 10s"

heard: {norway: 2, sweden: 3}
