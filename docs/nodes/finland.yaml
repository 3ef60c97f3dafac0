# One of three nodes for one machine: see ../start/three-nodes.md. Finland has members of a Swedish group.
mni: 244-1
pisn: "2441"

peers:
  - mni: 240-1
    pisn: "2401"
    links:
      - {kind: udp, listen: "127.0.0.1:7102", remote: "127.0.0.1:7002", side: user}

api: "127.0.0.1:8472"
