title: A SwMI lowers the call's security level, and one below the minimum is left out

swmis:
  norway: {mni: 242-1}
  sweden: {mni: 240-1, policy: {wait_for_all_responses: true, min_security: class 2}}
  finland: {mni: 244-1, answers: [{say: accept, after: 200ms, security: class 2}]}
  denmark: {mni: 238-1, answers: [{say: accept, security: class 1}]}

groups:
  - {id: 240-1-9000, attached: [norway, finland, denmark]}

steps:
  - {at: 0s, swmi: norway, do: call, user: 242-1-1001, security: class 3}

expect:
  - "sweden -> denmark: ISI-RELEASE (partial, called party lacks encryption)"
  - "norway: connected (class 2)"

never:
  - "denmark: connected"
