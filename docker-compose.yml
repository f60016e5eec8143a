# The variables come from a file .env beside this one. See docs/deployment.md.
name: skyddsrum

x-application: &application
  build:
    context: .
    args:
      SKYDDSRUM_IFC:
  init: true
  read_only: true
  tmpfs: [/tmp]
  cap_drop: [ALL]
  security_opt: ["no-new-privileges:true"]
  environment:
    DATABASE_URL: postgres://skyddsrum:${POSTGRES_PASSWORD:?see docs/deployment.md}@database/skyddsrum
    SKYDDSRUM_URL: ${SKYDDSRUM_URL:?see docs/deployment.md}
    SKYDDSRUM_SECRET_KEY: ${SKYDDSRUM_SECRET_KEY:?see docs/deployment.md}
    SKYDDSRUM_KEY_ENCRYPTION_KEY: ${SKYDDSRUM_KEY_ENCRYPTION_KEY:?see docs/deployment.md}
    # Those without a value are passed on when they are set.
    SKYDDSRUM_HOSTS:
    SKYDDSRUM_HSTS_SECONDS:
    SKYDDSRUM_TIME_ZONE:
    SKYDDSRUM_WEB_PROCESSES:
    SKYDDSRUM_BACKUP_PUBLIC_KEYS:
    SKYDDSRUM_MAIL_HOST:
    SKYDDSRUM_MAIL_SECURITY:
    SKYDDSRUM_MAIL_PORT:
    SKYDDSRUM_MAIL_USER:
    SKYDDSRUM_MAIL_PASSWORD:
    SKYDDSRUM_MAIL_FROM:
    SKYDDSRUM_OIDC_ISSUER:
    SKYDDSRUM_OIDC_CLIENT_ID:
    SKYDDSRUM_OIDC_CLIENT_SECRET:
    SKYDDSRUM_OIDC_KIND:

x-migrated: &migrated
  restart: unless-stopped
  depends_on:
    migrate: {condition: service_completed_successfully}

services:
  database:
    image: postgres:15
    restart: unless-stopped
    environment:
      POSTGRES_USER: skyddsrum
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD:?see docs/deployment.md}
    volumes: ["database:/var/lib/postgresql/data"]
    healthcheck:
      test: [CMD, pg_isready, --host=127.0.0.1, --username=skyddsrum]
      interval: 5s
      retries: 12

  migrate:
    <<: *application
    command: [skyddsrum, migrate]
    depends_on:
      database: {condition: service_healthy}

  web:
    <<: [*application, *migrated]
    command: [gunicorn, --config, "python:config.web_server"]
    # Only the TLS proxy may reach it, since its X-Forwarded-Proto header is believed.
    ports: ["127.0.0.1:${SKYDDSRUM_PORTS:-8000}:8000"]
    stop_grace_period: 35s
    healthcheck:
      test: [CMD, python, -m, config.health, web]
      interval: 15s
      start_period: 60s

  worker:
    <<: [*application, *migrated]
    command: [skyddsrum, worker, --nice=19, --pulse, /tmp/pulse]
    cpu_shares: 16  # between containers, this counts and niceness does not
    stop_grace_period: 2m
    healthcheck:
      test: [CMD, python, -m, config.health, worker, /tmp/pulse]
      interval: 15s
      start_period: 60s

volumes:
  database:
