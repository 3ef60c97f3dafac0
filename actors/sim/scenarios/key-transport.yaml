title: Authentication passes unread, and two networks compare versions

swmis:
  norway: {mni: 242-1}
  sweden: {mni: 240-1}

steps:
  - {at: 0s, swmi: norway, do: versions, peer: sweden}
  - {at: 1s, swmi: norway, do: key material, peer: sweden, ssi: 1001, step: authentication demand}
  - {at: 2s, swmi: sweden, do: key material, peer: norway, ssi: 1001, step: authentication response, body: c0ffee5ec2e7}
  - {at: 3s, swmi: sweden, do: peer, peer: norway, barred_services: [mobility]}
  - {at: 4s, swmi: norway, do: versions, peer: sweden}
  - {at: 5s, swmi: sweden, do: versions, peer: norway, error: barred}

expect:
  - "norway: versions exchanged (240-1, version 1)"
  - "sweden: key material (242-1, 1001, authentication demand)"
  - "norway: key material (authentication response, 6 octets withheld)"
  - "sweden: completed (key transport, done)"
  - "norway: completed (versions, not allowed) at 4s"
