# Two replicas behind nginx, which share their rooms through Redis. See docs/hosting.md.
x-app: &app
  build: .
  restart: unless-stopped
  environment:
    STREAMLIT_SERVER_COOKIE_SECRET: ${COOKIE_SECRET:?set COOKIE_SECRET to a long random string}
    INTERACTION_LAB_REDIS_URL: redis://redis:6379
    # Only nginx can reach a replica, so its word on a visitor's address is taken.
    FORWARDED_ALLOW_IPS: "*"

services:
  app1: *app
  app2: *app
  # It keeps nothing on disk, and publishes no port. The replicas start and work without it.
  redis:
    image: redis:7-alpine
    restart: unless-stopped
    command: ["redis-server", "--save", "", "--appendonly", "no", "--maxmemory", "256mb"]
  nginx:
    image: nginx:stable-alpine
    restart: unless-stopped
    ports:
      - "${LISTEN:-127.0.0.1:8501}:8080"
    volumes:
      - ./deploy/nginx.conf:/etc/nginx/nginx.conf:ro
      - ./deploy/listen.conf:/etc/nginx/listen.conf:ro
      - ./deploy/replicas.conf:/etc/nginx/replicas.conf:ro
    depends_on:
      app1: { condition: service_healthy }
      app2: { condition: service_healthy }
