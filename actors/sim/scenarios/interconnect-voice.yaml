title: A voice waits for the floor, yields to a pre-emptive demand, and gets no second turn without a pause

swmis:
  france: {mni: 208-1, technology: TETRAPOL, transcoder: true, policy: {talk_time: 5s}}

pabxs:
  prefecture: {gateway: 208-1-9000, extensions: {"4711": answer}}

steps:
  - {at: 1s, swmi: france, do: dial, user: 208-1-1001, to: 208-1-9000, to_number: "4711"}
  - {at: 2s, do: pabx speech, extension: "4711", for: 12s}
  - {at: 3s, swmi: france, do: cease in, user: 208-1-1001}
  - {at: 4s, swmi: france, do: talk in, user: 208-1-1001, priority: pre-emptive}
  - {at: 5s, swmi: france, do: cease in, user: 208-1-1001}
  - {at: 15s, do: pabx speech, extension: "4711", frames: 1}
  - {at: 16s, swmi: france, do: hang up, user: 208-1-1001}

expect:
  - "france: floor (here) at 1s"
  - "france: floor (there) at 3s"
  - "france: floor (here) at 4s"
  - "france: floor (there) at 5s"
  - "france: floor (free) at 10s"
  - "france: floor (there) at 15s"

never:
  - "france: floor (there) at 10s"

heard: {france: 102} # of 201
