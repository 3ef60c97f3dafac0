title: A SwMI that is closed or killed is back in the running call when it starts

swmis:
  norway: {mni: 242-1}
  sweden: {mni: 240-1}
  finland: {mni: 244-1}

groups:
  - {id: 240-1-9000, attached: [norway, finland]}

steps:
  - {at: 0s, swmi: norway, do: call, user: 242-1-1001}
  - {at: 1s, swmi: finland, do: close}
  - {at: 1100ms, swmi: finland, do: start}
  - {at: 4s, swmi: norway, do: speech, frames: 5}
  - {at: 5s, swmi: finland, do: close}
  - {at: 70s, swmi: finland, do: start}
  - {at: 73s, swmi: norway, do: speech, frames: 5}
  - {at: 75s, swmi: finland, do: kill}
  - {at: 76s, swmi: finland, do: start}
  - {at: 79s, swmi: norway, do: speech, frames: 5}
  - {at: 80s, swmi: sweden, do: release}

never:
  - "finland -> sweden: ISI-DISCONNECT"

heard: {finland: 15}
