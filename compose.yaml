# Settings come from the file .env beside this one. See docs/hosting.md.
name: mu-budgets

x-application: &application
  build: .
  env_file: .env
  environment:
    DATABASE_URL: postgres://mu:${POSTGRES_PASSWORD:?Set it in .env}@database/mu
  volumes:
    - keys:/data
  restart: unless-stopped
  cap_drop: [ALL]
  security_opt: ["no-new-privileges:true"]

services:
  web:
    <<: *application
    command: [mu-budgets, serve, --host, "0.0.0.0", --no-worker]
    ports:
      - "127.0.0.1:8000:8000" # For the proxy on this machine alone.
    depends_on:
      database: { condition: service_healthy }

  worker:
    <<: *application
    command: [mu-budgets, worker]
    healthcheck: { disable: true }
    cpu_shares: 256 # Editing goes first.
    depends_on:
      web: { condition: service_healthy } # It migrates.

  database:
    image: postgres:17
    environment:
      POSTGRES_USER: mu
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD:?Set it in .env}
    volumes:
      - database:/var/lib/postgresql/data
    healthcheck:
      test: [CMD, pg_isready, --host, 127.0.0.1, --username, mu]
      interval: 5s
      retries: 12
    restart: unless-stopped

volumes:
  database:
  keys:
