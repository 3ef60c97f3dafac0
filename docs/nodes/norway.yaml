# One of three nodes for one machine: see ../start/three-nodes.md. Norway has members of a Swedish group.
mni: 242-1
pisn: "2421"

peers:
  - mni: 240-1
    pisn: "2401"
    links:
      - {kind: udp, listen: "127.0.0.1:7101", remote: "127.0.0.1:7001", side: user}

api: "127.0.0.1:8471"
