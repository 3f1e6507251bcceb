# Two carriers that peer, and three customers. See docs/containers.md.
#
#      atlantic ======== alpine
#       /     \         /     \
#   lisbon       paris        vienna
#
# The APIs ask for no token, so keep their ports on 127.0.0.1.

x-domain: &domain
  image: idra
  environment:
    IDRA_JAVA_OPTS: -XX:TieredStopAtLevel=1
  read_only: true
  # SQLite and Netty unpack their native libraries here.
  tmpfs: ["/tmp:exec"]
  cap_drop: [ALL]
  security_opt: ["no-new-privileges:true"]
  logging: {driver: json-file, options: {max-size: 10m, max-file: "2"}}

services:
  lisbon:
    <<: *domain
    command: [daemon, --config, /etc/idra/lisbon.conf]
    ports: ["127.0.0.1:7181:7179"]
    volumes: ["./domains:/etc/idra:ro", "lisbon-data:/var/lib/idra"]
  atlantic:
    <<: *domain
    command: [daemon, --config, /etc/idra/atlantic.conf]
    ports: ["127.0.0.1:7182:7179"]
    volumes: ["./domains:/etc/idra:ro", "atlantic-data:/var/lib/idra"]
  paris:
    <<: *domain
    command: [daemon, --config, /etc/idra/paris.conf]
    ports: ["127.0.0.1:7183:7179"]
    volumes: ["./domains:/etc/idra:ro", "paris-data:/var/lib/idra"]
  alpine:
    <<: *domain
    command: [daemon, --config, /etc/idra/alpine.conf]
    ports: ["127.0.0.1:7184:7179"]
    volumes: ["./domains:/etc/idra:ro", "alpine-data:/var/lib/idra"]
  vienna:
    <<: *domain
    command: [daemon, --config, /etc/idra/vienna.conf]
    ports: ["127.0.0.1:7185:7179"]
    volumes: ["./domains:/etc/idra:ro", "vienna-data:/var/lib/idra"]

volumes:
  lisbon-data:
  atlantic-data:
  paris-data:
  alpine-data:
  vienna-data:
