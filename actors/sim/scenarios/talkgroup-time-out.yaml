title: A demand that waits in a call which a timer ends is not forgotten, and activates the talkgroup again

swmis:
  france: {mni: 208-1, technology: TETRAPOL}
  spain: {mni: 214-1, technology: TETRAPOL}

groups:
  - {id: 208-1-41, kind: talkgroup, coverage: [france, spain]}

subscribers:
  - {id: 208-1-1, groups: [208-1-41]}
  - {id: 214-1-2, groups: [208-1-41]}

# The master never hears that Spain leaves, so only Spain's own timer ends its part.
steps:
  - {at: 0s, swmi: france, do: call, user: 208-1-1, listen_first: true}
  - {at: 1s, do: garble, from: spain, to: france}
  - {at: 1s, swmi: spain, do: leave}
  - {at: 2s, swmi: spain, do: talk, user: 214-1-2}

expect:
  - "spain: released (timer expiry)"
  - "spain -> france: ISI-ORIGINATING SETUP"
  - "spain: talking (214-1-2, here)"

protocol_errors: {france: 1, spain: 1}
