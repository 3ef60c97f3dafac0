title: An emergency call replaces a set-up; a second emergency joins the first

swmis:
  norway: {mni: 242-1, answers: [delay]}
  sweden: {mni: 240-1}
  finland: {mni: 244-1}
  denmark: {mni: 238-1}

groups:
  - {id: 240-1-9000, attached: [norway, finland]}

steps:
  - {at: 0s, swmi: norway, do: call, user: 242-1-1001}
  - {at: 1s, swmi: finland, do: call, user: 244-1-7, priority: emergency}
  - {at: 2s, swmi: denmark, do: call, user: 238-1-55, priority: emergency}

until: 3s

expect:
  - "sweden -> norway: ISI-RELEASE (pre-empted)"
  - "sweden -> norway: ISI-SETUP INITIATE (244-1-7, emergency)"
  - "norway: connected (emergency)"
  - "denmark: connected (emergency)"

never:
  - "sweden -> finland: ISI-RELEASE at 2s"
