title: "Figure C.9: the merged caller talks first, as the first caller is not ready"

# The chart's note 3 lets two originating SwMIs suffice, hence the strategy.
# O1 is far away, so its ISI-DELAY is still on the line when P's answer lets C connect.

swmis:
  O1: {mni: 242-1, answers: [accept, delay]}
  C: {mni: 240-1, policy: {inform_delaying: true, connect_when: originator-and-another}}
  P: {mni: 244-1, answers: [{say: delay, after: 500ms}]}
  O2: {mni: 262-1}

links:
  - {between: [O1, C], delay: 100ms}

groups:
  - {id: 240-1-9000, attached: [O1, P]}

steps:
  - {at: 0s, swmi: O1, do: call, user: 242-1-1001}
  - {at: 1s, swmi: O2, do: call, user: 262-1-1002}
  - {at: 1.17s, swmi: P, do: answer offer, say: accept}
  - {at: 3s, swmi: O1, do: answer offer, say: accept}

until: 5s

exact:
  - between: [O1, C]
    pdus:
      - "O1 -> C: ISI-ORIGINATING SETUP (242-1-1001)"
      - "C -> O1: ISI-SETUP INITIATE (242-1-1001)"
      - "O1 -> C: ISI-SETUP ACKNOWLEDGE (242-1-1001)"
      - "C -> O1: ISI-RELEASE (delay)"
      - "C -> O1: ISI-SETUP INITIATE (242-1-1001)"
      - "O1 -> C: ISI-DELAY"
      - "C -> O1: ISI-INFO (call connected)"
      - "O1 -> C: ISI-SETUP ACKNOWLEDGE"
      - "C -> O1: ISI-CONNECT (262-1-1002, not owner, granted to another)"
  - between: [C, P]
    pdus:
      - "C -> P: ISI-SETUP INITIATE (242-1-1001)"
      - "P -> C: ISI-DELAY"
      - "P -> C: ISI-SETUP ACKNOWLEDGE"
      - "C -> P: ISI-CONNECT (262-1-1002, not owner, granted to another)"
  - between: [C, O2]
    pdus:
      - "O2 -> C: ISI-ORIGINATING SETUP (262-1-1002)"
      - "C -> O2: ISI-SETUP INITIATE (242-1-1001, amalgamated)"
      - "O2 -> C: ISI-SETUP ACKNOWLEDGE (262-1-1002)"
      - "C -> O2: ISI-CONNECT (262-1-1002, not owner, granted)"
