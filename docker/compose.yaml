# A PostgreSQL server to use instead of the embedded one. See docs/database.md.
name: feature-history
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
      test: [CMD, pg_isready, -U, fh]
      interval: 2s
      retries: 30
volumes:
  data:
