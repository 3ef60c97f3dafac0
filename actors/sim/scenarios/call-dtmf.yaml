title: Dialling tones reach the other SwMIs

swmis:
  norway: {mni: 242-1}
  sweden: {mni: 240-1}
  finland: {mni: 244-1}

groups:
  - {id: 240-1-9000, attached: [norway, finland]}

steps:
  - {at: 0s, swmi: norway, do: call, user: 242-1-1001}
  - {at: 1s, swmi: norway, do: dtmf, digits: "112#"}
  - {at: 2s, swmi: norway, do: dtmf, type: tone end}
  - {at: 3s, swmi: norway, do: dtmf, digits: "xyz", error: invalid}

expect:
  - "finland: updated (DTMF 112#)"
  - "finland: updated (DTMF tone end)"

never:
  - "norway: updated"
