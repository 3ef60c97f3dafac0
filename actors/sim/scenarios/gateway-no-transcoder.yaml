title: Without a transcoder the gateway refuses speech, says why, and still carries data

swmis:
  france: {mni: 208-1, technology: TETRAPOL, policy: {hang_time: 1s}}
  belgium: {mni: 206-1}

groups:
  - {id: 208-1-16100001, attached: [france, belgium]}
  - {id: 206-1-9000, attached: [france, belgium]}

subscribers:
  - {id: 208-1-11}

steps:
  - {at: 0s, swmi: france, do: register terminal, user: 208-1-11}
  - {at: 1s, swmi: france, do: call, user: 208-1-11, group: 206-1-9000, error: no transcoder}
  - {at: 2s, swmi: france, do: dial, user: 208-1-11, to: 206-1-7}
  - {at: 3s, swmi: belgium, do: dial, user: 206-1-7, to: 208-1-11}
  - {at: 4s, swmi: belgium, do: call, user: 206-1-7, group: 208-1-16100001}

  - {at: 5s, swmi: france, do: call, user: 208-1-11, group: 208-1-16100001, service: {mode: TCH/7.2}}
  - {at: 6s, swmi: france, do: speech, group: 208-1-16100001, frames: 3, data: true}
  - {at: 7s, swmi: france, do: modify, group: 208-1-16100001, service: {mode: speech}}
  - {at: 9s, swmi: france, do: release, group: 208-1-16100001}

expect:
  - "france: cleared (no transcoder) at 2s"
  - "france: untranscoded (206-1, incoming) at 3s"
  - "belgium: cleared (traffic case incompatible) at 3s"
  - "belgium: rejected (traffic case incompatible) at 4s"
  - "belgium: connected at 5s"
  - "belgium: released (lost) at 7s"
  - "france: untranscoded (206-1, outgoing) at 8s"

heard: {belgium: 3}
