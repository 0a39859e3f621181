# Two servers on one PostgreSQL and one Mosquitto, published on loopback only. In a checkout, run "mvn package" first.
#
#   POSTGRES_PASSWORD=... docker compose -f deploy/compose.yaml up
#   docker compose -f deploy/compose.yaml exec server-1 cat /keys/first/admin.key
#
# Only the port for meters with certificates has TLS. Before you publish another further, give the servers and the broker
# certificates.
name: prepago

x-prepago: &prepago
  build: {context: .., dockerfile: deploy/Dockerfile}
  environment:
    PREPAGO_DB: jdbc:postgresql://database/prepago?user=prepago&password=${POSTGRES_PASSWORD:?choose a password of letters and digits}

x-server: &server
  <<: *prepago
  volumes: ["keys:/keys"]
  depends_on: [broker]
  restart: unless-stopped
  stop_grace_period: 60s
  healthcheck: {test: [CMD, curl, -fs, "http://127.0.0.1:8080/ready"], interval: 10s}

services:
  database:
    image: postgres:15-bookworm
    environment: {POSTGRES_USER: prepago, POSTGRES_PASSWORD: "${POSTGRES_PASSWORD}"}
    volumes: ["database:/var/lib/postgresql/data"]
    restart: unless-stopped
    healthcheck: {test: [CMD, pg_isready, -h, 127.0.0.1, -U, prepago], interval: 2s, retries: 30}

  # Makes the installation once, writes the broker's files, and gives the second server its copy of the master key.
  setup:
    <<: *prepago
    entrypoint:
      - sh
      - -ec
      - |
        java -jar /opt/prepago/prepago.jar broker-config --data /keys/first --out /broker --host 0.0.0.0 --no-tls \
          --certificate-port 8884 --public-name 127.0.0.1
        install -d -m 0700 /keys/second
        cp -p /keys/first/master.key /keys/second/
    volumes: ["keys:/keys", "broker:/broker"]
    depends_on: {database: {condition: service_healthy}}

  broker:
    build: {context: .., dockerfile: deploy/Dockerfile}
    entrypoint: [/usr/sbin/mosquitto, -c, /broker/mosquitto.conf]
    volumes: ["broker:/broker"]
    ports: ["127.0.0.1:1883:1883", "127.0.0.1:8884:8884"]
    # Each connected meter takes one open file.
    ulimits: {nofile: 131072}
    depends_on: {setup: {condition: service_completed_successfully}}
    restart: unless-stopped

  # Gives the broker the list of revoked certificates. It shares the broker's processes, so that it can signal it.
  broker-watch:
    build: {context: .., dockerfile: deploy/Dockerfile}
    command: broker-watch --folder /broker --server http://server-1:8080 --server http://server-2:8080
    pid: service:broker
    volumes: ["broker:/broker"]
    depends_on: [broker]
    restart: unless-stopped

  server-1:
    <<: *server
    command: >-
      serve --data /keys/first --host 0.0.0.0 --no-tls --log-format json
      --broker mqtt://broker --public-broker mqtt://127.0.0.1:1883 --certificate-port 8884
    ports: ["127.0.0.1:8080:8080"]

  server-2:
    <<: *server
    command: >-
      serve --data /keys/second --host 0.0.0.0 --no-tls --log-format json
      --broker mqtt://broker --public-broker mqtt://127.0.0.1:1883 --certificate-port 8884
    ports: ["127.0.0.1:8081:8080"]

volumes: {database: {}, keys: {}, broker: {}}
