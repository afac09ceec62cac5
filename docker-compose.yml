# Seatshare on one machine. Copy .env.example to .env, fill it in, then: docker compose up --build --wait
# Ports are published on loopback only: put a TLS proxy in front of the API.
name: seatshare

x-seatshare: &seatshare
  build: .
  read_only: true
  cap_drop: [ALL]
  security_opt: ["no-new-privileges:true"]
  env_file: [{path: .env, required: false}]

# Shell variables override .env, and a DATABASE_URL or TEMPORAL_ADDRESS in the shell probably belongs to another
# program. So only the names with the SEATSHARE_ prefix are read here.
x-database: &database
  DATABASE_URL: ${SEATSHARE_DATABASE_URL:-postgres://seatshare:${POSTGRES_PASSWORD}@postgres:5432/seatshare?sslmode=disable}

x-server: &server
  <<: *seatshare
  restart: unless-stopped
  stop_grace_period: 45s
  environment:
    <<: *database
    TEMPORAL_ADDRESS: ${SEATSHARE_TEMPORAL_ADDRESS:-temporal:7233}
    TEMPORAL_NAMESPACE: &namespace ${SEATSHARE_TEMPORAL_NAMESPACE:-default}
    STRIPE_SECRET_KEY: ${STRIPE_SECRET_KEY:?set it in .env}
    STRIPE_WEBHOOK_SECRET: ${STRIPE_WEBHOOK_SECRET:?set it in .env}
    SEATSHARE_SECRETS: ${SEATSHARE_SECRETS:?set it in .env}
    SEATSHARE_ADMIN_KEYS: ${SEATSHARE_ADMIN_KEYS:?set it in .env}
    SEATSHARE_PUBLIC_URL: ${SEATSHARE_PUBLIC_URL:-http://localhost:8080}
    SEATSHARE_SMTP_URL: ${SEATSHARE_SMTP_URL:-smtp+insecure://mail:1025}
    SEATSHARE_MAIL_FROM: ${SEATSHARE_MAIL_FROM:-Seatshare <seatshare@example.com>}
    # Requests from a proxy on this machine come from Docker's gateway, which is in one of these networks.
    SEATSHARE_TRUSTED_PROXIES: ${SEATSHARE_TRUSTED_PROXIES:-172.16.0.0/12,192.168.0.0/16}
    SEATSHARE_LISTEN: ":8080"
    SEATSHARE_METRICS_LISTEN: ":9090"
  depends_on:
    migrate: {condition: service_completed_successfully}
    temporal: {condition: service_healthy}
    mail: {condition: service_healthy}

x-probe: &probe
  interval: 5s
  timeout: 5s
  retries: 12
  start_period: 60s

services:
  api:
    <<: *server
    command: [api]
    ports: ["127.0.0.1:8080:8080"]
    healthcheck:
      <<: *probe
      test: [CMD, wget, -qO, /dev/null, "http://127.0.0.1:8080/readyz"]

  worker:
    <<: *server
    command: [worker]
    healthcheck:
      <<: *probe
      test: [CMD, wget, -qO, /dev/null, "http://127.0.0.1:9090/readyz"]

  migrate:
    <<: *seatshare
    command: [migrate]
    environment: *database
    depends_on:
      postgres: {condition: service_healthy}

  postgres:
    image: postgres:17.6-alpine
    restart: unless-stopped
    command: [postgres, -c, max_connections=300]
    shm_size: 256m
    environment:
      POSTGRES_USER: seatshare
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD:?set it in .env}
    volumes: ["postgres:/var/lib/postgresql/data"]
    healthcheck:
      <<: *probe
      # Over TCP, because the image's first-run setup listens only on the Unix socket and then restarts.
      test: [CMD, pg_isready, -h, 127.0.0.1, -U, seatshare]

  # Creates and upgrades its own two databases, and the namespace.
  temporal:
    image: temporalio/auto-setup:1.29.1
    restart: unless-stopped
    environment:
      DB: postgres12
      DB_PORT: "5432"
      POSTGRES_SEEDS: postgres
      POSTGRES_USER: seatshare
      POSTGRES_PWD: ${POSTGRES_PASSWORD:?set it in .env}
      DEFAULT_NAMESPACE: *namespace
      DEFAULT_NAMESPACE_RETENTION: 720h
      SKIP_ADD_CUSTOM_SEARCH_ATTRIBUTES: "true"
      TEMPORAL_ADDRESS: temporal:7233
    ports: ["127.0.0.1:7233:7233"]
    depends_on:
      postgres: {condition: service_healthy}
    healthcheck:
      <<: *probe
      test: [CMD, temporal, operator, namespace, describe, --namespace, *namespace]

  temporal-ui:
    image: temporalio/ui:2.43.3
    restart: unless-stopped
    environment:
      TEMPORAL_ADDRESS: temporal:7233
    ports: ["127.0.0.1:8233:8080"]
    depends_on:
      temporal: {condition: service_healthy}
    healthcheck:
      <<: *probe
      test: [CMD, wget, -qO, /dev/null, "http://127.0.0.1:8080/"]

  # Catches all mail until SEATSHARE_SMTP_URL names a real server.
  mail:
    image: axllent/mailpit:v1.27.10
    restart: unless-stopped
    environment:
      MP_DATABASE: /data/mailpit.db
    ports: ["127.0.0.1:8025:8025"]
    volumes: ["mail:/data"]
    healthcheck:
      <<: *probe
      test: [CMD, /mailpit, readyz]

volumes:
  postgres:
  mail:
