# Two replicas behind nginx. See docs/hosting.md.
x-app: &app
  build: .
  restart: unless-stopped
  environment:
    STREAMLIT_SERVER_COOKIE_SECRET: ${COOKIE_SECRET:?set COOKIE_SECRET to a long random string}

services:
  app1: *app
  app2: *app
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
