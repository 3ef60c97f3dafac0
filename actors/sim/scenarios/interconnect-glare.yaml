title: The gateway and the PABX go for the last timeslot at once, and the gateway, as side A, has it

swmis:
  france: {mni: 208-1, technology: TETRAPOL, transcoder: true}

pabxs:
  prefecture: {gateway: 208-1-9000, extensions: {"4711": answer}}

subscribers:
  - {id: 208-1-1001}

until: 5s

steps:
  - {at: 0s, swmi: france, do: register terminal, user: 208-1-1001}
  - {at: 1s, swmi: france, do: dial, user: 208-1-2001, to: 208-1-9000, to_number: "4711"}
  - {at: 1s, swmi: france, do: dial, user: 208-1-2002, to: 208-1-9000, to_number: "4711"}
  - {at: 1s, swmi: france, do: dial, user: 208-1-2003, to: 208-1-9000, to_number: "4711"}
  - {at: 1s, swmi: france, do: dial, user: 208-1-2004, to: 208-1-9000, to_number: "4711"}
  - {at: 1s, swmi: france, do: dial, user: 208-1-2005, to: 208-1-9000, to_number: "4711"}
  - {at: 1s, swmi: france, do: dial, user: 208-1-2006, to: 208-1-9000, to_number: "4711"}
  - {at: 1s, swmi: france, do: dial, user: 208-1-2007, to: 208-1-9000, to_number: "4711"}
  - {at: 1s, swmi: france, do: dial, user: 208-1-2008, to: 208-1-9000, to_number: "4711"}
  - {at: 1s, swmi: france, do: dial, user: 208-1-2009, to: 208-1-9000, to_number: "4711"}
  - {at: 1s, swmi: france, do: dial, user: 208-1-2010, to: 208-1-9000, to_number: "4711"}
  - {at: 1s, swmi: france, do: dial, user: 208-1-2011, to: 208-1-9000, to_number: "4711"}
  - {at: 1s, swmi: france, do: dial, user: 208-1-2012, to: 208-1-9000, to_number: "4711"}
  - {at: 1s, swmi: france, do: dial, user: 208-1-2013, to: 208-1-9000, to_number: "4711"}
  - {at: 1s, swmi: france, do: dial, user: 208-1-2014, to: 208-1-9000, to_number: "4711"}
  - {at: 1s, swmi: france, do: dial, user: 208-1-2015, to: 208-1-9000, to_number: "4711"}
  - {at: 1s, swmi: france, do: dial, user: 208-1-2016, to: 208-1-9000, to_number: "4711"}
  - {at: 1s, swmi: france, do: dial, user: 208-1-2017, to: 208-1-9000, to_number: "4711"}
  - {at: 1s, swmi: france, do: dial, user: 208-1-2018, to: 208-1-9000, to_number: "4711"}
  - {at: 1s, swmi: france, do: dial, user: 208-1-2019, to: 208-1-9000, to_number: "4711"}
  - {at: 1s, swmi: france, do: dial, user: 208-1-2020, to: 208-1-9000, to_number: "4711"}
  - {at: 1s, swmi: france, do: dial, user: 208-1-2021, to: 208-1-9000, to_number: "4711"}
  - {at: 1s, swmi: france, do: dial, user: 208-1-2022, to: 208-1-9000, to_number: "4711"}
  - {at: 1s, swmi: france, do: dial, user: 208-1-2023, to: 208-1-9000, to_number: "4711"}
  - {at: 1s, swmi: france, do: dial, user: 208-1-2024, to: 208-1-9000, to_number: "4711"}
  - {at: 1s, swmi: france, do: dial, user: 208-1-2025, to: 208-1-9000, to_number: "4711"}
  - {at: 1s, swmi: france, do: dial, user: 208-1-2026, to: 208-1-9000, to_number: "4711"}
  - {at: 1s, swmi: france, do: dial, user: 208-1-2027, to: 208-1-9000, to_number: "4711"}
  - {at: 1s, swmi: france, do: dial, user: 208-1-2028, to: 208-1-9000, to_number: "4711"}
  - {at: 1s, swmi: france, do: dial, user: 208-1-2029, to: 208-1-9000, to_number: "4711"}
  - {at: 3s, swmi: france, do: dial, user: 208-1-2030, to: 208-1-9000, to_number: "4711"}
  - {at: 3s, do: pabx dial, extension: "4712", to: "1001"}
  - {at: 4s, swmi: france, do: dial, user: 208-1-2031, to: 208-1-9000, to_number: "4711"}

expect:
  - "prefecture -> france: SETUP (timeslot 31) at 3s"
  - "france -> prefecture: RELEASE COMPLETE (requested channel not available)"
  - "france: answered at 3s"
  - "france: cleared (congestion) at 4s"

never:
  - "france: ring"
