title: A call from a telephone, through a gateway

swmis:
  norway: {mni: 242-1, answers: [delay 200ms]}
  sweden: {mni: 240-1}
  finland: {mni: 244-1}

groups:
  - {id: 240-1-9000, attached: [norway, finland]}

steps:
  - {at: 0s, swmi: norway, do: call, user: 242-1-16777184, number: {digits: "+4722334455", plan: E.164, screening: network provided}, restricted: true}
  - {at: 1s, swmi: norway, do: cease, user: 242-1-16777184, number: {digits: "+4722334455", plan: E.164, screening: network provided}}

expect:
  - "finland: offer (+4722334455 via 242-1-16777184, restricted)"
  - "finland: connected (+4722334455 via 242-1-16777184)"
  - "finland: silence at 1s"

never:
  - "norway -> sweden: ISI-DELAY"
