# One of three nodes for one machine: see ../start/three-nodes.md. Sweden is the home of the group, and so controls its calls.
mni: 240-1
pisn: "2401"

policy:
  connect_when: all

peers:
  - mni: 242-1
    pisn: "2421"
    links:
      - {kind: udp, listen: "127.0.0.1:7001", remote: "127.0.0.1:7101", side: network}
  - mni: 244-1
    pisn: "2441"
    links:
      - {kind: udp, listen: "127.0.0.1:7002", remote: "127.0.0.1:7102", side: network}

groups:
  - {id: 240-1-9000, attached: [242-1, 244-1]}

api: "127.0.0.1:8470"
