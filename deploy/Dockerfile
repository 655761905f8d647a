# From the top of the repository: docker build -f deploy/Dockerfile -t freshet:0.1.0 .
FROM node:22-bookworm-slim AS build
WORKDIR /source
COPY package.json package-lock.json ./
COPY tools/package.json tools/
RUN npm ci --workspaces=false --ignore-scripts --no-audit --no-fund
COPY . .
RUN npm run build \
  && npm ci --omit=dev --workspaces=false --ignore-scripts --no-audit --no-fund \
  && mkdir /opt/freshet \
  && mv LICENSE bin conf dist examples node_modules package.json /opt/freshet

FROM node:22-bookworm-slim
COPY --from=build /opt/freshet /opt/freshet
RUN ln -s /opt/freshet/bin/freshet /usr/local/bin/freshet \
  && install -d -o node -g node /var/lib/freshet /data
# It listens beyond the loopback, so it refuses to start without FRESHET_TOKEN.
ENV FRESHET_HOME=/var/lib/freshet \
  FRESHET_REST_BIND_ADDRESS=0.0.0.0 \
  FRESHET_SQL_GATEWAY_ENDPOINT_REST_BIND_ADDRESS=0.0.0.0 \
  FRESHET_WORKER_BIND_ADDRESS=0.0.0.0 \
  FRESHET_WORKER_PORT=6122 \
  FRESHET_WORKER_DATA_PORT=6121
USER 1000:1000
WORKDIR /data
EXPOSE 6121 6122 8081 8083
ENTRYPOINT ["freshet"]
CMD ["--help"]
