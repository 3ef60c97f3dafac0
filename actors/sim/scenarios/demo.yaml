title: A Norwegian officer calls a Swedish group; Finland answers, and the Swedish dispatcher breaks in

swmis:
  norway: {mni: 242-1}
  sweden: {mni: 240-1, policy: {wait_for_all_responses: true}}
  finland: {mni: 244-1}

links:
  - {between: [sweden, norway], delay: 4ms}
  - {between: [sweden, finland], delay: 6ms}

groups:
  - {id: 240-1-9000, attached: [norway, sweden, finland]}

steps:
  - {at: 0s, swmi: norway, do: call, user: 242-1-1001, group: 240-1-9000}
  - {at: 500ms, swmi: norway, do: speech, for: 3s}
  - {at: 2s, swmi: finland, do: talk, user: 244-1-7}
  - {at: 4s, swmi: norway, do: cease, user: 242-1-1001}
  - {at: 4.5s, swmi: finland, do: speech, for: 1.8s}
  - {at: 6.5s, swmi: sweden, do: talk, user: 240-1-112, priority: pre-emptive}
  - {at: 7s, swmi: sweden, do: speech, for: 1.2s}
  - {at: 8.5s, swmi: sweden, do: cease, user: 240-1-112}
  - {at: 10s, swmi: sweden, do: release}

expect:
  - "norway -> sweden: ISI-ORIGINATING SETUP (242-1-1001)"
  - "sweden -> norway: ISI-CONNECT (granted)"
  - "finland: queued (244-1-7)"
  - "finland: talking (244-1-7, here)"
  - "finland: talking (240-1-112, interrupt)"
  - "norway: silence"
  - "norway: released (SwMI requested)"

heard: {norway: 50, sweden: 80, finland: 70}
