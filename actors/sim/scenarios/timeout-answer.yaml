title: "An application that does not answer: the engine asks for a delay in time"

swmis:
  norway: {mni: 242-1}
  sweden: {mni: 240-1}
  finland: {mni: 244-1, answers: [silent]}

groups:
  - {id: 240-1-9000, attached: [norway, finland]}

steps:
  - {at: 0s, swmi: norway, do: call, user: 242-1-1001}
  - {at: 6s, swmi: finland, do: answer offer, say: accept}

expect:
  - "finland -> sweden: ISI-DELAY at 4s"
  - "finland: connected at 6s"
