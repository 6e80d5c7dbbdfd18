# The site on PostgreSQL and Redis, behind your own HTTPS proxy. docs/running.md lists the variables for `.env`.
x-metacenter: &metacenter
  build: .
  init: true
  restart: unless-stopped
  # The default driver never rotates, and would fill the disk.
  logging: {driver: local}
  cap_drop: [ALL]
  security_opt: ["no-new-privileges:true"]
  environment:
    METACENTER_PRODUCTION: "1"
    # Not from `.env`, where another folder would lie outside the volumes.
    METACENTER_DATA: /data
    METACENTER_URL: ${METACENTER_URL:?set METACENTER_URL to the site's https address}
    METACENTER_SECRET_KEY: ${METACENTER_SECRET_KEY:?set METACENTER_SECRET_KEY}
    DATABASE_URL: postgres://metacenter:${POSTGRES_PASSWORD:?set POSTGRES_PASSWORD}@database/metacenter
    REDIS_URL: redis://:${REDIS_PASSWORD:?set REDIS_PASSWORD}@broker
    GUNICORN_CMD_ARGS: --bind=0.0.0.0:8000 --workers=${WEB_PROCESSES:-2}
  env_file:
    - path: .env
      required: false
  volumes:
    - files:/data/files
    - keys:/data/keys
    - mail:/data/mail
  healthcheck:
    test: [CMD, metacenter, ready]
    interval: 60s
    timeout: 20s
    start_period: 30s
  depends_on:
    migrate:
      condition: service_completed_successfully
    broker:
      condition: service_healthy

services:
  migrate:
    <<: *metacenter
    command: metacenter migrate --no-input
    restart: "no"
    healthcheck:
      disable: true
    depends_on:
      database:
        condition: service_healthy

  web:
    <<: *metacenter
    command: gunicorn --threads=4 --timeout=120 --preload --no-control-socket reviews.conf.wsgi
    ports:
      - 127.0.0.1:8000:8000
    healthcheck:
      test: [CMD, python, -c, "import urllib.request as r; r.urlopen('http://127.0.0.1:8000/readyz')"]
      interval: 15s
      timeout: 10s
      start_period: 20s

  quick-worker:
    <<: *metacenter
    command: metacenter worker --queue quick --concurrency 2
    deploy:
      replicas: ${QUICK_WORKERS:-1}

  long-worker:
    <<: *metacenter
    command: metacenter worker --queue long
    mem_limit: 8g
    deploy:
      replicas: ${LONG_WORKERS:-2}

  scheduler:
    <<: *metacenter
    command: metacenter scheduler

  database:
    image: postgres:17
    restart: unless-stopped
    environment:
      POSTGRES_USER: metacenter
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD:?set POSTGRES_PASSWORD}
    volumes:
      - database:/var/lib/postgresql/data
    healthcheck:
      test: pg_isready --host 127.0.0.1 --username metacenter
      interval: 3s
      retries: 20

  # It keeps nothing: the database knows every job, and the scheduler sends lost messages again.
  broker:
    image: redis:7.2
    restart: unless-stopped
    user: redis
    command: [redis-server, --save, "", --requirepass, "${REDIS_PASSWORD:?set REDIS_PASSWORD}"]
    environment:
      REDISCLI_AUTH: ${REDIS_PASSWORD:?set REDIS_PASSWORD}
    healthcheck:
      test: redis-cli ping | grep PONG
      interval: 3s
      retries: 20

volumes:
  database:
  files:
  keys:
  mail:
