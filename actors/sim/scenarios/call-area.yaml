title: The selected area reaches every SwMI, and one outside it refuses

swmis:
  norway: {mni: 242-1}
  sweden: {mni: 240-1, policy: {wait_for_all_responses: true}}
  finland: {mni: 244-1}
  denmark: {mni: 238-1, answers: [{say: reject, cause: supplementary service}]}

groups:
  - {id: 240-1-9000, attached: [norway, finland, denmark]}

steps:
  - {at: 0s, swmi: norway, do: call, user: 242-1-1001, area: 7}

expect:
  - "sweden: admission (area 7)"
  - "denmark: offer (area 7)"
  - "denmark -> sweden: ISI-REJECT (supplementary service)"
  - "finland: connected"
