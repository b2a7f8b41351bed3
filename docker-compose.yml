# Two Hallpass nodes behind nginx, on PostgreSQL and Redis, with the example apps. docs/guides/cluster.md has the steps.
# No secret has a default: put the three below in a .env file.

x-node: &node
  build: { context: ., target: server }
  restart: unless-stopped
  read_only: true
  cap_drop: [ALL]
  volumes: ["./deploy/examples.yaml:/examples.yaml:ro"]
  environment:
    SSO_URL: http://127.0.0.1:8080
    SSO_DATABASE_URL: postgresql://hallpass:${POSTGRES_PASSWORD:?set it in .env}@postgres:5432/hallpass
    SSO_REDIS_URL: redis://:${REDIS_PASSWORD:?set it in .env}@redis:6379
    SSO_SECRET_KEY: ${SSO_SECRET_KEY:?set it in .env}
    SSO_TRUSTED_PROXIES: 172.29.80.10
  depends_on:
    postgres: { condition: service_healthy }
    redis: { condition: service_healthy }

x-app: &app
  build: { context: ., target: examples }
  restart: unless-stopped
  init: true
  read_only: true
  cap_drop: [ALL]
  depends_on:
    proxy: { condition: service_healthy }

x-app-environment: &app-environment
  SSO_URL: http://127.0.0.1:8080
  # In a container 127.0.0.1 is the container, so tickets are validated over the private network.
  SSO_BACK_CHANNEL_URL: http://proxy:8080
  ALLOW_INSECURE_HTTP: "true"
  HOST: 0.0.0.0

services:
  proxy:
    image: nginxinc/nginx-unprivileged:1.28-alpine
    restart: unless-stopped
    volumes: ["./deploy/nginx.conf:/etc/nginx/nginx.conf:ro"]
    ports: ["127.0.0.1:8080:8080"]
    networks:
      default: { ipv4_address: 172.29.80.10 }
    healthcheck:
      test: [CMD, wget, -q, -O, /dev/null, "http://127.0.0.1:8080/readyz"]
      interval: 10s
    depends_on:
      sso1: { condition: service_healthy }
      sso2: { condition: service_healthy }

  # nginx looks the names up once, so a node that is recreated must keep its address.
  sso1:
    <<: *node
    networks:
      default: { ipv4_address: 172.29.80.11 }
  sso2:
    <<: *node
    networks:
      default: { ipv4_address: 172.29.80.12 }

  postgres:
    image: postgres:17-alpine
    restart: unless-stopped
    environment:
      POSTGRES_USER: hallpass
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD:?set it in .env}
    volumes: ["postgres:/var/lib/postgresql/data"]
    healthcheck:
      test: [CMD, pg_isready, -h, 127.0.0.1, -U, hallpass]
      interval: 5s

  redis:
    image: redis:7.4-alpine
    restart: unless-stopped
    command:
      - --appendonly
      - "yes"
      - --appendfsync
      - always
      - --maxmemory-policy
      - noeviction
      - --requirepass
      - ${REDIS_PASSWORD:?set it in .env}
    environment:
      REDISCLI_AUTH: ${REDIS_PASSWORD:?set it in .env}
    volumes: ["redis:/data"]
    healthcheck:
      test: [CMD-SHELL, "redis-cli ping | grep -q PONG"]
      interval: 5s

  wiki:
    <<: *app
    command: [node, wiki/app.js]
    environment:
      <<: *app-environment
      APP_URL: http://127.0.0.1:3001
      OTHER_APP_URL: http://127.0.0.1:3002
    ports: ["127.0.0.1:3001:3001"]

  orders:
    <<: *app
    command: [node, orders/app.js]
    environment:
      <<: *app-environment
      APP_URL: http://127.0.0.1:3002
      OTHER_APP_URL: http://127.0.0.1:3001
    ports: ["127.0.0.1:3002:3002"]

networks:
  default:
    ipam:
      config:
        - { subnet: 172.29.80.0/24, ip_range: 172.29.80.128/25 }

volumes:
  postgres:
  redis:
