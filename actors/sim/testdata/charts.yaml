# The PDUs of the charts of ETSI EN 300 392-3-13 V1.2.1, annex C and clause 5.2.1, model-transcribed.
# cg, cg1 and cg2 are calling parties. "optional" marks a dashed arrow, and "optional X" a value in brackets.

- figure: "C.1"
  scenario: c1
  sequence:
    - "O -> C: ISI-ORIGINATING SETUP (cg)"
    - "C -> O: ISI-SETUP INITIATE (cg)"
    - "C -> P1: ISI-SETUP INITIATE (cg)"
    - "C -> P2: ISI-SETUP INITIATE (cg)"
    - "O -> C: ISI-SETUP ACKNOWLEDGE (cg)"
    - "P2 -> C: ISI-SETUP ACKNOWLEDGE"
    - "P1 -> C: ISI-SETUP ACKNOWLEDGE"
    - "C -> O: ISI-CONNECT (not owner, granted)"
    - "C -> P1: ISI-CONNECT (not owner, granted to another)"
    - "C -> P2: ISI-CONNECT (not owner, granted to another)"

- figure: "C.2"
  scenario: c2
  sequence:
    - "O -> C: ISI-ORIGINATING SETUP (cg)"
    - "C -> O: ISI-SETUP INITIATE (cg)"
    - "C -> P1: ISI-SETUP INITIATE (cg)"
    - "C -> P2: ISI-SETUP INITIATE (cg)"
    - "O -> C: ISI-DELAY"
    - "P2 -> C: ISI-DELAY"
    - "P1 -> C: ISI-SETUP ACKNOWLEDGE"
    - "C -> P1: ISI-RELEASE (delay)"
    - "P2 -> C: ISI-SETUP ACKNOWLEDGE"
    - "C -> P2: ISI-RELEASE (delay)"
    - "O -> C: ISI-SETUP ACKNOWLEDGE (cg)"
    - "C -> P2: ISI-SETUP INITIATE (cg)"
    - "C -> P1: ISI-SETUP INITIATE (cg)"
    - "P1 -> C: ISI-SETUP ACKNOWLEDGE"
    - "P2 -> C: ISI-DELAY"
    - "C -> O: ISI-CONNECT (not owner, granted)"
    - "C -> P1: ISI-CONNECT (not owner, granted to another)"
    - "C -> P2: ISI-INFO (call connected, optional)"
    - "P2 -> C: ISI-SETUP ACKNOWLEDGE"
    - "C -> P2: ISI-CONNECT (not owner, granted to another)"

- figure: "C.3"
  scenario: c3
  sequence:
    - "O -> C: ISI-ORIGINATING SETUP (cg)"
    - "C -> O: ISI-SETUP INITIATE (cg)"
    - "C -> P1: ISI-SETUP INITIATE (cg)"
    - "C -> P2: ISI-SETUP INITIATE (cg)"
    - "O -> C: ISI-DELAY"
    - "P2 -> C: ISI-DELAY"
    - "P1 -> C: ISI-SETUP ACKNOWLEDGE"
    - "C -> P1: ISI-RELEASE (delay)"
    - "P2 -> C: ISI-SETUP ACKNOWLEDGE"
    - "C -> P2: ISI-RELEASE (delay)"
    - "O -> C: ISI-SETUP ACKNOWLEDGE (cg)"
    - "C -> P2: ISI-SETUP INITIATE (cg)"
    - "C -> P1: ISI-SETUP INITIATE (cg)"
    - "P1 -> C: ISI-DELAY"
    - "P2 -> C: ISI-DELAY"
    - "C -> O: ISI-RELEASE (delay)"
    - "P2 -> C: ISI-SETUP ACKNOWLEDGE"
    - "C -> O: ISI-SETUP INITIATE (cg)"
    - "P1 -> C: ISI-SETUP ACKNOWLEDGE"
    - "O -> C: ISI-SETUP ACKNOWLEDGE (cg)"
    - "C -> O: ISI-CONNECT (not owner, granted)"
    - "C -> P2: ISI-CONNECT (not owner, granted to another)"
    - "C -> P1: ISI-CONNECT (not owner, granted to another)"

- figure: "C.4"
  scenario: c4
  sequence:
    - "O -> C: ISI-ORIGINATING SETUP (cg)"
    - "C -> O: ISI-SETUP INITIATE (cg)"
    - "C -> P1: ISI-SETUP INITIATE (cg)"
    - "C -> P2: ISI-SETUP INITIATE (cg)"
    - "O -> C: ISI-SETUP ACKNOWLEDGE (cg)"
    - "P2 -> C: ISI-DELAY"
    - "P1 -> C: ISI-SETUP ACKNOWLEDGE"
    - "C -> O: ISI-RELEASE (delay)"
    - "C -> P1: ISI-RELEASE (delay)"
    - "P2 -> C: ISI-SETUP ACKNOWLEDGE"
    - "C -> O: ISI-SETUP INITIATE (cg)"
    - "C -> P1: ISI-SETUP INITIATE (cg)"
    - "O -> C: ISI-SETUP ACKNOWLEDGE (cg)"
    - "P1 -> C: ISI-DELAY"
    - "C -> O: ISI-RELEASE (delay)"
    - "C -> P2: ISI-RELEASE (delay)"
    - "P1 -> C: ISI-SETUP ACKNOWLEDGE"
    - "C -> O: ISI-SETUP INITIATE (cg)"
    - "C -> P2: ISI-SETUP INITIATE (cg)"
    - "P2 -> C: ISI-DELAY"
    - "O -> C: ISI-DELAY"
    - "C -> P1: ISI-RELEASE (delay)"
    - "P2 -> C: ISI-SETUP ACKNOWLEDGE"
    - "C -> P2: ISI-RELEASE (delay)"
    - "O -> C: ISI-SETUP ACKNOWLEDGE (cg)"
    - "C -> P2: ISI-SETUP INITIATE (cg)"
    - "C -> P1: ISI-SETUP INITIATE (cg)"
    - "P1 -> C: ISI-SETUP ACKNOWLEDGE"
    - "P2 -> C: ISI-SETUP ACKNOWLEDGE"
    - "C -> O: ISI-CONNECT (not owner, granted)"
    - "C -> P2: ISI-CONNECT (not owner, granted to another)"
    - "C -> P1: ISI-CONNECT (not owner, granted to another)"

- figure: "C.5"
  scenario: c5
  sequence:
    - "O1 -> C: ISI-ORIGINATING SETUP (cg1)"
    - "C -> O1: ISI-SETUP INITIATE (cg1)"
    - "C -> P: ISI-SETUP INITIATE (cg1)"
    - "O2 -> C: ISI-ORIGINATING SETUP (cg2)"
    - "C -> O2: ISI-SETUP INITIATE (cg1, optional amalgamated)"
    - "O1 -> C: ISI-SETUP ACKNOWLEDGE (cg1)"
    - "C -> O1: ISI-CONNECT (not owner, granted)"
    - "C -> O2: ISI-INFO (call connected, optional)"
    - "C -> P: ISI-INFO (call connected, optional)"
    - "P -> C: ISI-SETUP ACKNOWLEDGE"
    - "C -> P: ISI-CONNECT (not owner, granted to another)"
    - "O2 -> C: ISI-SETUP ACKNOWLEDGE"
    - "C -> O2: ISI-CONNECT (not owner, granted to another)"

- figure: "C.6"
  scenario: c6
  sequence:
    - "O1 -> C: ISI-ORIGINATING SETUP (cg1)"
    - "C -> O1: ISI-SETUP INITIATE (cg1)"
    - "C -> P1: ISI-SETUP INITIATE (cg1)"
    - "C -> P2: ISI-SETUP INITIATE (cg1)"
    - "O1 -> C: ISI-DELAY"
    - "P1 -> C: ISI-SETUP ACKNOWLEDGE"
    - "P2 -> C: ISI-DELAY"
    - "C -> P1: ISI-RELEASE (delay)"
    - "P1 -> C: ISI-ORIGINATING SETUP (cg2)"
    - "P1 -> C: ISI-SETUP ACKNOWLEDGE (cg2)"
    - "C -> P1: ISI-RELEASE (delay)"
    - "O1 -> C: ISI-SETUP ACKNOWLEDGE (cg1)"
    - "C -> O1: ISI-RELEASE (delay)"
    - "P2 -> C: ISI-SETUP ACKNOWLEDGE"
    - "C -> O1: ISI-SETUP INITIATE (cg1)"
    - "C -> P1: ISI-SETUP INITIATE (cg1)"
    - "O1 -> C: ISI-DELAY"
    - "P1 -> C: ISI-SETUP ACKNOWLEDGE (cg2)"
    - "C -> O1: ISI-INFO (call connected, optional)"
    - "C -> P1: ISI-CONNECT (cg2, not owner, granted)"
    - "C -> P2: ISI-CONNECT (cg2, not owner, granted to another)"
    - "O1 -> C: ISI-SETUP ACKNOWLEDGE"
    - "C -> O1: ISI-CONNECT (cg2, not owner, granted to another)"

- figure: "C.7"
  scenario: c7
  sequence:
    - "O1 -> C: ISI-ORIGINATING SETUP (cg1)"
    - "C -> O1: ISI-SETUP INITIATE"
    - "C -> P1: ISI-SETUP INITIATE"
    - "C -> P2: ISI-SETUP INITIATE"
    - "O1 -> C: ISI-DELAY"
    - "P2 -> C: ISI-DELAY"
    - "P1 -> C: ISI-ORIGINATING SETUP (cg2)"
    - "P1 -> C: ISI-SETUP ACKNOWLEDGE"
    - "C -> P1: ISI-RELEASE (delay)"
    - "O1 -> C: ISI-SETUP ACKNOWLEDGE (cg1)"
    - "C -> O1: ISI-RELEASE (delay)"
    - "P2 -> C: ISI-SETUP ACKNOWLEDGE"
    - "C -> O1: ISI-SETUP INITIATE (cg1)"
    - "C -> P1: ISI-SETUP INITIATE (cg1)"
    - "O1 -> C: ISI-DELAY"
    - "P1 -> C: ISI-SETUP ACKNOWLEDGE (cg2)"
    - "C -> O1: ISI-INFO (call connected, optional)"
    - "C -> P1: ISI-CONNECT (cg2, not owner, granted)"
    - "C -> P2: ISI-CONNECT (cg2, not owner, granted to another)"
    - "O1 -> C: ISI-SETUP ACKNOWLEDGE"
    - "C -> O1: ISI-CONNECT (cg2, not owner, granted to another)"

- figure: "C.8"
  scenario: c8
  sequence:
    - "O1 -> C: ISI-ORIGINATING SETUP (cg1)"
    - "C -> O1: ISI-SETUP INITIATE (cg1)"
    - "C -> P: ISI-SETUP INITIATE (cg1)"
    - "O1 -> C: ISI-SETUP ACKNOWLEDGE (cg1)"
    - "P -> C: ISI-DELAY"
    - "C -> O1: ISI-RELEASE (delay)"
    - "O2 -> C: ISI-ORIGINATING SETUP (cg2)"
    - "C -> O2: ISI-SETUP INITIATE (cg1, optional amalgamated)"
    - "O2 -> C: ISI-SETUP ACKNOWLEDGE (cg2)"
    - "C -> O2: ISI-RELEASE (delay)"
    - "P -> C: ISI-SETUP ACKNOWLEDGE"
    - "C -> O1: ISI-SETUP INITIATE (cg1)"
    - "C -> O2: ISI-SETUP INITIATE (cg1)"
    - "O1 -> C: ISI-SETUP ACKNOWLEDGE (cg1)"
    - "O2 -> C: ISI-SETUP ACKNOWLEDGE (cg2)"
    - "C -> O1: ISI-CONNECT (not owner, granted)"
    - "C -> O2: ISI-CONNECT (not owner, granted to another)"
    - "C -> P: ISI-CONNECT (not owner, granted to another)"

- figure: "C.9"
  scenario: c9
  sequence:
    - "O1 -> C: ISI-ORIGINATING SETUP (cg1)"
    - "C -> O1: ISI-SETUP INITIATE (cg1)"
    - "C -> P: ISI-SETUP INITIATE (cg1)"
    - "O1 -> C: ISI-SETUP ACKNOWLEDGE (cg1)"
    - "P -> C: ISI-DELAY"
    - "C -> O1: ISI-RELEASE (delay)"
    - "O2 -> C: ISI-ORIGINATING SETUP (cg2)"
    - "C -> O2: ISI-SETUP INITIATE (cg1, optional amalgamated)"
    - "O2 -> C: ISI-SETUP ACKNOWLEDGE (cg2)"
    - "C -> O1: ISI-SETUP INITIATE (cg1)"
    - "P -> C: ISI-SETUP ACKNOWLEDGE"
    - "O1 -> C: ISI-DELAY"
    - "C -> O2: ISI-CONNECT (cg2, not owner, granted)"
    - "C -> O1: ISI-INFO (call connected, optional)"
    - "C -> P: ISI-CONNECT (cg2, not owner, granted to another)"
    - "O1 -> C: ISI-SETUP ACKNOWLEDGE"
    - "C -> O1: ISI-CONNECT (cg2, not owner, granted to another)"

- figure: "C.10"
  scenario: c10
  sequence:
    - "O1 -> C: ISI-ORIGINATING SETUP (cg1)"
    - "C -> P: ISI-SETUP INITIATE (cg1)"
    - "C -> O1: ISI-SETUP INITIATE (cg1)"
    - "P -> C: ISI-DELAY"
    - "O1 -> C: ISI-DELAY"
    - "P -> C: ISI-ORIGINATING SETUP (cg2)"
    - "P -> C: ISI-SETUP ACKNOWLEDGE (cg2)"
    - "C -> O1: ISI-INFO (call connected, optional)"
    - "C -> P: ISI-CONNECT (cg2, not owner, granted)"
    - "O1 -> C: ISI-SETUP ACKNOWLEDGE"
    - "C -> O1: ISI-CONNECT (cg2, not owner, granted to another)"

- figure: "C.11"
  scenario: c11
  sequence:
    - "O1 -> C: ISI-ORIGINATING SETUP (cg1)"
    - "C -> P1: ISI-SETUP INITIATE (cg1)"
    - "C -> O1: ISI-SETUP INITIATE (cg1)"
    - "P1 -> C: ISI-DELAY"
    - "O1 -> C: ISI-DELAY"
    - "P1 -> C: ISI-ORIGINATING SETUP (cg2)"
    - "O1 -> C: ISI-REJECT"
    - "C -> O1: ISI-SETUP INITIATE (cg1)"
    - "P1 -> C: ISI-SETUP ACKNOWLEDGE (cg2)"
    - "C -> P1: ISI-CONNECT (cg2, not owner, granted)"
    - "C -> O1: ISI-INFO (call connected, optional)"
    - "O1 -> C: ISI-SETUP ACKNOWLEDGE"
    - "C -> O1: ISI-CONNECT (cg2, not owner, granted to another)"

- figure: "C.12"
  scenario: c12
  sequence:
    - "O1 -> C: ISI-ORIGINATING SETUP (cg1)"
    - "C -> P: ISI-SETUP INITIATE (cg1)"
    - "C -> O1: ISI-SETUP INITIATE (cg1)"
    - "P -> C: ISI-DELAY"
    - "O1 -> C: ISI-SETUP ACKNOWLEDGE (cg1)"
    - "C -> O1: ISI-RELEASE (delay)"
    - "P -> C: ISI-ORIGINATING SETUP (cg2)"
    - "P -> C: ISI-SETUP ACKNOWLEDGE (cg2)"
    - "C -> O1: ISI-SETUP INITIATE (cg1)"
    - "O1 -> C: ISI-SETUP ACKNOWLEDGE (cg1)"
    - "C -> O1: ISI-CONNECT (cg2, not owner, granted to another)"
    - "C -> P: ISI-CONNECT (cg2, not owner, granted)"

- figure: "C.13"
  scenario: c13
  sequence:
    - "O -> C: ISI-ORIGINATING SETUP (cg1)"
    - "C -> P: ISI-SETUP INITIATE (cg1)"
    - "C -> O: ISI-SETUP INITIATE (cg1)"
    - "P -> C: ISI-SETUP ACKNOWLEDGE"
    - "O -> C: ISI-DELAY"
    - "C -> P: ISI-RELEASE (delay)"
    - "O -> C: ISI-SETUP ACKNOWLEDGE (cg2)"
    - "C -> P: ISI-SETUP INITIATE (cg1)"
    - "P -> C: ISI-SETUP ACKNOWLEDGE"
    - "C -> O: ISI-CONNECT (cg2, not owner, granted)"
    - "C -> P: ISI-CONNECT (cg2, not owner, granted to another)"

- figure: "C.14"
  scenario: c14
  sequence:
    - "O -> C: ISI-ORIGINATING SETUP (cg1)"
    - "C -> O: ISI-SETUP INITIATE (cg1)"
    - "C -> P: ISI-SETUP INITIATE (cg1)"
    - "P -> C: ISI-DELAY"
    - "O -> C: ISI-DELAY"
    - "P -> C: ISI-ORIGINATING SETUP (cg2)"
    - "C -> P: ISI-REJECT"
    - "O -> C: ISI-SETUP ACKNOWLEDGE (cg1)"
    - "C -> O: ISI-CONNECT (not owner, granted)"
    - "P -> C: ISI-SETUP ACKNOWLEDGE"
    - "C -> P: ISI-CONNECT (not owner, granted to another)"

- figure: "C.15"
  scenario: c15
  sequence:
    - "C -> P1: ISI-SETUP INITIATE (optional cg)"
    - "P1 -> C: ISI-DELAY (optional)"
    - "P1 -> C: ISI-SETUP ACKNOWLEDGE"
    - "C -> P1: ISI-CONNECT (not owner)"

- figure: "C.16"
  scenario: c16
  sequence:
    - "O -> C: ISI-ORIGINATING SETUP"
    - "C -> O: ISI-SETUP INITIATE (optional amalgamated)"
    - "O -> C: ISI-DELAY (optional)"
    - "O -> C: ISI-SETUP ACKNOWLEDGE (cg)"
    - "C -> O: ISI-CONNECT (not owner, new calling party)"

- figure: "C.17"
  scenario: c17
  sequence:
    - "O -> C: ISI-ORIGINATING SETUP (cg, new session)"
    - "C -> O: ISI-SETUP INITIATE (cg, new session)"
    - "C -> P: ISI-SETUP INITIATE (cg, new session)"
    - "C -> O: ISI-RELEASE (complete, old session)"
    - "C -> P: ISI-RELEASE (complete, old session)"
    - "P -> C: ISI-SETUP ACKNOWLEDGE"
    - "O -> C: ISI-SETUP ACKNOWLEDGE (cg)"
    - "C -> P: ISI-CONNECT (not owner, granted to another)"
    - "C -> O: ISI-CONNECT (optional owner, granted)"

- figure: "C.18"
  scenario: c18
  sequence:
    - "O1 -> C: ISI-ORIGINATING SETUP (cg1)"
    - "C -> O1: ISI-SETUP INITIATE (cg)"
    - "C -> O2: ISI-SETUP INITIATE (cg1)"
    - "O2 -> C: ISI-ORIGINATING SETUP (cg2, new session)"
    - "C -> O2: ISI-SETUP INITIATE (cg1, amalgamated, new session)"

- figure: "C.19"
  scenario: c19
  sequence:
    - "O -> C: ISI-ORIGINATING SETUP"
    - "C -> O: ISI-SETUP INITIATE"
    - "C -> P: ISI-SETUP INITIATE"
    - "P -> C: ISI-REJECT"
    - "O -> C: ISI-DELAY"
    - "O -> C: ISI-SETUP ACKNOWLEDGE"
    - "C -> O: ISI-CONNECT"

- figure: "C.20"
  scenario: c20
  sequence:
    - "O -> C: ISI-ORIGINATING SETUP"
    - "C -> O: ISI-SETUP INITIATE"
    - "C -> P: ISI-SETUP INITIATE"
    - "O -> C: ISI-REJECT"
    - "C -> P: ISI-RELEASE"

- figure: "C.21"
  scenario: c21
  sequence:
    - "O -> C: ISI-ORIGINATING SETUP"
    - "C -> O: ISI-SETUP INITIATE"
    - "C -> P: ISI-SETUP INITIATE"
    - "P -> C: ISI-DELAY"
    - "O -> C: ISI-SETUP ACKNOWLEDGE"
    - "C -> P: ISI-RELEASE"
    - "C -> O: ISI-RELEASE"

- figure: "C.22"
  scenario: c22
  sequence:
    - "O -> C: ISI-ORIGINATING SETUP"
    - "C -> O: ISI-SETUP INITIATE"
    - "C -> P: ISI-SETUP INITIATE"
    - "O -> C: ISI-DELAY"
    - "P -> C: ISI-SETUP ACKNOWLEDGE"
    - "C -> P: ISI-RELEASE (delay)"
    - "O -> C: ISI-REJECT"
    - "C -> P: ISI-RELEASE (complete)"

- figure: "C.23"
  scenario: c23
  sequence:
    - "O -> C: ISI-ORIGINATING SETUP"
    - "C -> O: ISI-REJECT"

- figure: "C.24"
  scenario: c24
  sequence:
    - "P2 -> C: ISI-TX CEASED"
    - "C -> P1: ISI-TX CEASED"
    - "C -> P2: ISI-TX CEASED"
    - "P1 -> C: ISI-TX DEMAND"
    - "C -> P1: ISI-TX GRANTED (granted)"
    - "C -> P2: ISI-TX GRANTED (granted to another)"
    - "P2 -> C: ISI-TX DEMAND"
    - "C -> P2: ISI-TX GRANTED (not granted)"
    - "P2 -> C: ISI-TX DEMAND"
    - "C -> P2: ISI-TX GRANTED (queued)"
    - "P2 -> C: ISI-TX CEASED"
    - "P2 -> C: ISI-TX DEMAND"
    - "C -> P2: ISI-TX GRANTED (queued)"
    - "P1 -> C: ISI-TX CEASED"
    - "C -> P2: ISI-TX GRANTED (granted)"
    - "C -> P1: ISI-TX GRANTED (granted to another)"
    - "P1 -> C: ISI-TX DEMAND (pre-emptive)"
    - "C -> P2: ISI-TX INTERRUPT (granted to another)"
    - "C -> P1: ISI-TX INTERRUPT (granted)"
    - "P1 -> C: ISI-TX CEASED"
    - "C -> P2: ISI-TX CEASED"
    - "C -> P1: ISI-TX CEASED"

- figure: "C.25"
  scenario: c25
  sequence:
    - "P2 -> C: ISI-DISCONNECT"
    - "C -> P2: ISI-RELEASE"

- figure: "C.26"
  scenario: c26
  sequence:
    - "P1 -> C: ISI-DISCONNECT"
    - "C -> P2: ISI-RELEASE"
    - "C -> P1: ISI-RELEASE"

- figure: "C.27"
  scenario: c27
  sequence:
    - "C -> P1: ISI-RELEASE"
    - "C -> P2: ISI-RELEASE"

- figure: "5.6-5.9"
  scenario: fig5-6
  sequence:
    - "O -> H: ISI-ORIGINATING SETUP"
    - "H -> O: ISI-REROUTE"
    - "O -> C: ISI-ORIGINATING SETUP"
    - "C -> O: ISI-INFO"
    - "C -> O: ISI-SETUP INITIATE"
    - "C -> P: ISI-SETUP INITIATE"
    - "O -> C: ISI-SETUP ACKNOWLEDGE"
    - "P -> C: ISI-SETUP ACKNOWLEDGE"
    - "C -> O: ISI-CONNECT"
    - "C -> P: ISI-CONNECT"

- figure: "5.10"
  scenario: fig5-10
  sequence:
    - "C -> P1: ISI-POLL USER"
    - "C -> P2: ISI-POLL USER"
    - "P2 -> C: ISI-POLL RESPONSE"
    - "P1 -> C: ISI-POLL RESPONSE"

- figure: "5.17-5.18"
  scenario: fig5-17
  sequence:
    - "O -> C: ISI-ORIGINATING SETUP"
    - "C -> O: ISI-SETUP INITIATE"
    - "O -> C: ISI-SETUP ACKNOWLEDGE"
    - "C -> O: ISI-CONNECT"

- figure: "5.21"
  scenario: fig5-21
  sequence:
    - "P2 -> C: ISI-TX DEMAND"
    - "C -> P1: ISI-RESOURCE (optional)"
    - "C -> P2: ISI-RESOURCE (optional)"
    - "P1 -> C: ISI-RESOURCE RESPONSE (optional)"
    - "P2 -> C: ISI-RESOURCE RESPONSE (optional)"
    - "C -> P2: ISI-TX GRANTED"
    - "C -> P1: ISI-TX GRANTED"

- figure: "5.22"
  scenario: fig5-22
  sequence:
    - "P1 -> C: ISI-TX DEMAND"
    - "C -> P2: ISI-SETUP INITIATE"
    - "P2 -> C: ISI-SETUP ACKNOWLEDGE"
    - "C -> P1: ISI-TX GRANTED"
    - "C -> P2: ISI-CONNECT"

- figure: "5.24-5.25"
  scenario: fig5-24
  sequence:
    - "P1 -> C: ISI-TX DEMAND"
    - "C -> P1: ISI-RESOURCE"
    - "C -> P2: ISI-RESOURCE"
    - "P2 -> C: ISI-RESOURCE RESPONSE (resource granted)"
    - "P1 -> C: ISI-RESOURCE RESPONSE (no resources)"
    - "C -> P2: ISI-TX CEASED"
    - "P1 -> C: ISI-RESOURCE RESPONSE"
    - "C -> P2: ISI-RESOURCE"
    - "P2 -> C: ISI-RESOURCE RESPONSE"
    - "C -> P1: ISI-TX GRANTED"
    - "C -> P2: ISI-TX GRANTED"

- figure: "5.27"
  scenario: fig5-27
  sequence:
    - "P1 -> C: ISI-TX DEMAND (pre-emptive)"
    - "C -> P1: ISI-TX INTERRUPT"
    - "C -> P2: ISI-TX INTERRUPT"

- figure: "5.34"
  scenario: fig5-34
  sequence:
    - "P1 -> C: ISI-DISCONNECT (call owner requested)"
    - "C -> P2: ISI-RELEASE"
    - "C -> P1: ISI-RELEASE"

- figure: B.1-B.5
  scenario: figb-1
  sequence:
    - "O -> C: ISI-ORIGINATING SETUP"
    - "C -> O: ISI-SS-INFORMATION (diverted)"
    - "C -> O: ISI-SETUP INITIATE"
    - "C -> P: ISI-SETUP ACKNOWLEDGE"
    - "C -> P: ISI-SS-INFORMATION (request)"
    - "O -> C: ISI-SETUP ACKNOWLEDGE"
    - "P -> C: ISI-CONNECT"
    - "C -> O: ISI-CONNECT (ss-cad indicator)"
    - "C -> P: ISI-CONNECT ACKNOWLEDGE"
    - "P -> C: ISI-SS-INFORMATION (accept)"
    - "C -> P: ISI-RELEASE"
    - "C -> O: ISI-SS-INFORMATION (accept)"
    - "C -> P: ISI-SETUP INITIATE"
    - "P -> C: ISI-SETUP ACKNOWLEDGE"
    - "C -> O: ISI-SS-INFORMATION (isi-through connect)"
    - "C -> P: ISI-CONNECT"

- figure: B.6-B.8
  scenario: figb-6
  sequence:
    - "O -> C: ISI-ORIGINATING SETUP"
    - "C -> O: ISI-SS-INFORMATION (intercept)"
    - "C -> P: ISI-SS-INFORMATION (request)"
    - "P -> C: ISI-SS-INFORMATION (accept)"
    - "C -> O: ISI-SS-INFORMATION (accept)"
    - "C -> O: ISI-SETUP INITIATE"
    - "C -> P: ISI-SETUP INITIATE"
    - "P -> C: ISI-SETUP ACKNOWLEDGE"
    - "O -> C: ISI-SETUP ACKNOWLEDGE"

- figure: B.9-B.10
  scenario: figb-9
  sequence:
    - "O -> C: ISI-ORIGINATING SETUP"
    - "C -> O: ISI-SS-INFORMATION (intercept)"
    - "C -> P: ISI-SS-INFORMATION (request)"
    - "P -> C: ISI-SS-INFORMATION (diverted)"
    - "C -> O: ISI-SS-INFORMATION (diverted)"
