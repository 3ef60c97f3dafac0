title: Group calls cross between TETRAPOL and TETRA, whichever of them controls

swmis:
  france:
    mni: 208-1
    technology: TETRAPOL
    transcoder: true
    priorities: {routine: 2, flash: 7, broadcast: 9, crisis: 13, emergency: 15}
    policy: {hang_time: 2s}
  belgium: {mni: 206-1, policy: {hang_time: 2s}}

groups:
  - {id: 208-1-16100001, attached: [france, belgium]}
  - {id: 206-1-9000, attached: [france, belgium]}

steps:
  - {at: 0s, swmi: france, do: call, user: 208-1-11, group: 208-1-16100001, priority: flash 1, area: 3}
  - {at: 1s, swmi: france, do: speech, group: 208-1-16100001, frames: 5}
  - {at: 2s, swmi: france, do: cease, user: 208-1-11, group: 208-1-16100001}
  - {at: 3s, swmi: belgium, do: talk, user: 206-1-7, group: 208-1-16100001}
  - {at: 4s, swmi: belgium, do: speech, group: 208-1-16100001, frames: 3}
  - {at: 5s, swmi: belgium, do: cease, user: 206-1-7, group: 208-1-16100001}

  - {at: 10s, swmi: belgium, do: call, user: 206-1-7, group: 206-1-9000, priority: 14, service: broadcast}
  - {at: 11s, swmi: belgium, do: speech, group: 206-1-9000, frames: 4}
  - {at: 12s, swmi: france, do: talk, user: 208-1-11, group: 206-1-9000}
  - {at: 13s, swmi: belgium, do: release, group: 206-1-9000}

expect:
  - "belgium: offer (208-1-11, priority 7, area 3)"
  - "france: talking (206-1-7) at 3s"
  - "france: offer (206-1-7, broadcast speech, priority 10) at 10s" # crisis
  - "france: refused (208-1-11) at 12s"
  - "france: released at 13s"

heard: {belgium: 5, france: 7}
