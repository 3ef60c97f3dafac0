title: A cell gets its channel when a repeated poll is heard, when the radio layer is silent or fails, and in a fallback mode

swmis:
  france:
    mni: 208-1
    technology: TETRAPOL
    cells: [{cell: 1, channels: 1}]
    voice_polls: [unheard, silent, silent, panic]

groups:
  - {id: 208-1-9000}

steps:
  - {at: 0s, swmi: france, do: claim, cells: [1], group: 208-1-9000, trunking: transmission}
  - {at: 0s, swmi: france, do: activate claim, claim: 1}
  - {at: 8s, swmi: france, do: answer voice poll, say: heard}
  - {at: 10s, swmi: france, do: deactivate claim, claim: 1}
  - {at: 12s, swmi: france, do: activate claim, claim: 1}
  - {at: 20s, swmi: france, do: deactivate claim, claim: 1}
  - {at: 22s, swmi: france, do: activate claim, claim: 1}
  - {at: 24s, swmi: france, do: deactivate claim, claim: 1}
  - {at: 26s, swmi: france, do: activate claim, claim: 1}
  - {at: 28s, swmi: france, do: cell condition, cell: 1, mode: degraded}
  - {at: 29s, swmi: france, do: deactivate claim, claim: 1}
  - {at: 30s, swmi: france, do: activate claim, claim: 1}
  - {at: 32s, swmi: france, do: release claim, claim: 1}

expect:
  - "france: channel saved at 1s"
  - "france: voice poll at 7s"
  - "france: channel granted at 8s"
  - "france: voice poll at 13s"
  - "france: channel granted at 17s"
  - "france: channel granted at 23s"
  - "france: channel saved at 27s"
  - "france: channel granted at 28s"
  - "france: channel granted at 30s"

panics: {france: 1}
