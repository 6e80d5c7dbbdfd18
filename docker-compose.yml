# The site on PostgreSQL and Redis. Set POSTGRES_PASSWORD first; docs/running.md has the rest.
x-metacenter: &metacenter
  build: .
  environment:
    DATABASE_URL: postgres://metacenter:${POSTGRES_PASSWORD:?set POSTGRES_PASSWORD}@database/metacenter
    REDIS_URL: redis://broker
    METACENTER_HOSTS: ${METACENTER_HOSTS:-127.0.0.1,localhost}
    METACENTER_AUTHORITY: ${METACENTER_AUTHORITY:-}
    METACENTER_AUTHORITY_ADDRESS: ${METACENTER_AUTHORITY_ADDRESS:-}
    METACENTER_SIGNATORY_TITLE: ${METACENTER_SIGNATORY_TITLE:-}
    METACENTER_TIME_ZONE: ${METACENTER_TIME_ZONE:-UTC}
  volumes:
    - files:/data
  depends_on:
    migrate:
      condition: service_completed_successfully
    broker:
      condition: service_started

services:
  migrate:
    <<: *metacenter
    command: metacenter migrate --no-input
    depends_on:
      database:
        condition: service_healthy

  web:
    <<: *metacenter
    ports:
      - 127.0.0.1:8000:8000
    restart: unless-stopped

  worker:
    <<: *metacenter
    command: metacenter worker --beat
    restart: unless-stopped

  database:
    image: postgres:17
    environment:
      POSTGRES_USER: metacenter
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD:?set POSTGRES_PASSWORD}
    volumes:
      - database:/var/lib/postgresql/data
    healthcheck:
      test: pg_isready --host 127.0.0.1 --username metacenter
      interval: 3s
      retries: 20
    restart: unless-stopped

  broker:
    image: redis:7.2
    restart: unless-stopped

volumes:
  database:
  files:
