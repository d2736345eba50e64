# docker compose up --scale worker=8
#
# The coordinator answers this machine only, at http://127.0.0.1:50051. To serve others, set
# FADELAB_BIND=0.0.0.0, FADELAB_TOKEN and FADELAB_WORKER_TOKEN in .env: see docs/operations.md.

x-service: &service
  restart: unless-stopped
  logging:
    driver: json-file
    options: { max-size: 10m, max-file: "3" }

x-fadelab: &fadelab
  <<: *service
  build:
    context: .
    args:
      RUST_IMAGE: ${FADELAB_RUST_IMAGE:-rust:1.95-slim-bookworm}
      RUNTIME_IMAGE: ${FADELAB_RUNTIME_IMAGE:-debian:bookworm-slim}
  read_only: true
  cap_drop: [ALL]
  security_opt: ["no-new-privileges:true"]
  healthcheck:
    test: [CMD, fadelab, health]
    interval: 3s
    timeout: 10s
    start_period: 60s

services:
  postgres:
    <<: *service
    image: ${FADELAB_POSTGRES_IMAGE:-postgres:17-bookworm}
    environment:
      POSTGRES_USER: fadelab
      # No port is published, and only the coordinator shares its network.
      POSTGRES_PASSWORD: ${FADELAB_POSTGRES_PASSWORD:-fadelab}
      # From version 18 on, the image would keep its data elsewhere than on the volume.
      PGDATA: /var/lib/postgresql/data
    networks: [store]
    volumes: ["postgres:/var/lib/postgresql/data"]
    healthcheck:
      test: [CMD, pg_isready, --host=127.0.0.1, --username=fadelab]
      interval: 3s
      start_period: 60s

  coordinator:
    <<: *fadelab
    command: [coordinator]
    environment:
      FADELAB_LISTEN: 0.0.0.0:50051
      # Without tokens, the coordinator refuses to start unless this is a loopback address.
      FADELAB_PUBLISHED_ON: ${FADELAB_BIND:-127.0.0.1}
      FADELAB_DATABASE: postgres://fadelab@postgres/fadelab
      PGPASSWORD: ${FADELAB_POSTGRES_PASSWORD:-fadelab}
      FADELAB_TOKEN: ${FADELAB_TOKEN:-}
      FADELAB_WORKER_TOKEN: ${FADELAB_WORKER_TOKEN:-}
    networks: [default, store]
    ports: ["${FADELAB_BIND:-127.0.0.1}:${FADELAB_PORT:-50051}:50051"]
    depends_on:
      postgres: { condition: service_healthy }

  worker:
    <<: *fadelab
    command: [worker]
    environment:
      FADELAB_COORDINATOR: http://coordinator:50051
      FADELAB_WORKER_TOKEN: ${FADELAB_WORKER_TOKEN:-}
    # A worker runs as many threads as this allows.
    cpus: ${FADELAB_WORKER_CPUS:-1}
    depends_on:
      coordinator: { condition: service_healthy }

networks:
  store:
    internal: true

volumes:
  postgres:
