title: "Figure C.17: an emergency call replaces an ordinary one"

# The chart's note 4 allows either order of ISI-RELEASE and ISI-SETUP INITIATE.

swmis:
  O: {mni: 242-1}
  C: {mni: 240-1, policy: {connect_when: originator, wait_for_all_responses: true}}
  P: {mni: 244-1}

groups:
  - {id: 240-1-9000, attached: [O, P]}

steps:
  # The call that is under way when the chart begins.
  - {at: 0s, swmi: P, do: call, user: 244-1-1001}
  # The chart.
  - {at: 1s, swmi: O, do: call, user: 242-1-1001, priority: emergency}

until: 5s

exact:
  - between: [O, C]
    from: 1s
    pdus:
      - "O -> C: ISI-ORIGINATING SETUP (242-1-1001, new session)"
      - - "C -> O: ISI-SETUP INITIATE (242-1-1001)"
        - "C -> O: ISI-RELEASE (complete)"
      - "O -> C: ISI-SETUP ACKNOWLEDGE (242-1-1001)"
      - "C -> O: ISI-CONNECT (granted)"
  - between: [C, P]
    from: 1s
    pdus:
      - - "C -> P: ISI-SETUP INITIATE (242-1-1001, new session)"
        - "C -> P: ISI-RELEASE (complete)"
      - "P -> C: ISI-SETUP ACKNOWLEDGE"
      - "C -> P: ISI-CONNECT (not owner, granted to another)"

expect:
  - "O: connected (granted, emergency)"
