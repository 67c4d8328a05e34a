# A PostgreSQL server and two hosts, reachable from this machine alone. See docs/operating.md.
name: feature-history

x-host: &host
  build:
    context: ..
    dockerfile: docker/Dockerfile
  restart: unless-stopped
  cap_drop: [ALL]
  environment:
    FH_CONNECTION: Host=postgres;Database=fh;Username=fh
    # Apart from the connection string, where ; and quotes would have a meaning.
    PGPASSWORD: ${FH_PASSWORD:?choose a password in FH_PASSWORD}
  depends_on:
    postgres:
      condition: service_healthy

services:
  postgres:
    image: postgres:18
    restart: unless-stopped
    environment:
      POSTGRES_DB: fh
      POSTGRES_USER: fh
      POSTGRES_PASSWORD: ${FH_PASSWORD:?choose a password in FH_PASSWORD}
    ports:
      - 127.0.0.1:5432:5432
    volumes:
      - data:/var/lib/postgresql
    healthcheck:
      # By TCP, since the server that sets the database up answers on its socket.
      test: [CMD, pg_isready, -h, 127.0.0.1, -U, fh]
      interval: 2s
      retries: 30
  host1:
    <<: *host
    ports:
      - 127.0.0.1:5181:8080
  host2:
    <<: *host
    ports:
      - 127.0.0.1:5182:8080

volumes:
  data:
