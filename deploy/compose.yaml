# export FRESHET_TOKEN=$(openssl rand -hex 32) REDIS_PASSWORD=$(openssl rand -hex 32)
# docker compose -f deploy/compose.yaml up --build --scale worker=3
name: freshet

x-freshet: &freshet
  image: freshet:0.1.0
  init: true
  restart: unless-stopped
  stop_grace_period: 30s
  environment:
    FRESHET_TOKEN: ${FRESHET_TOKEN:?Set it to a secret, which clients need too}
    FRESHET_REDIS_URL: redis://redis:6379
    FRESHET_REDIS_PASSWORD: ${REDIS_PASSWORD:?Set it to a secret}
    FRESHET_PROPERTIES: |
      execution.checkpointing.dir: /data/checkpoints
      execution.checkpointing.savepoint-dir: /data/savepoints
  volumes:
    - data:/data
  logging:
    driver: local # It rotates by default.

services:
  redis:
    image: redis:7.2-bookworm
    restart: unless-stopped
    command: [redis-server, --appendonly, 'yes', --appendfsync, always, --requirepass, '${REDIS_PASSWORD}']
    environment:
      REDISCLI_AUTH: ${REDIS_PASSWORD}
    volumes:
      - redis:/data
    healthcheck:
      test: [CMD-SHELL, redis-cli ping | grep -q PONG]
      interval: 2s
      retries: 30

  coordinator:
    <<: *freshet
    build:
      context: ..
      dockerfile: deploy/Dockerfile
    command: [coordinator]
    depends_on:
      redis:
        condition: service_healthy
    ports:
      - 127.0.0.1:8081:8081
      - 127.0.0.1:8083:8083
    healthcheck:
      test: [CMD, node, -e, "fetch('http://127.0.0.1:8081/ready').then((reply) => process.exit(reply.ok ? 0 : 1))"]
      interval: 10s
      start_period: 30s

  worker:
    <<: *freshet
    pull_policy: never # The coordinator's build makes it.
    command: [worker]
    depends_on:
      coordinator:
        condition: service_started
    deploy:
      replicas: 2

volumes:
  data:
  redis:
