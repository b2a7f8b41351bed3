# Targets: `server` (the default) and `examples`.
ARG NODE_IMAGE=node:22-bookworm-slim

FROM ${NODE_IMAGE} AS build
RUN npm install --global pnpm@10
WORKDIR /src
COPY . .
RUN pnpm install --frozen-lockfile && pnpm run build
# With this setting `deploy` keeps to the lockfile, and takes only what the one package needs.
RUN pnpm --config.inject-workspace-packages=true --filter @hallpass/sso-server deploy --prod /out/server
RUN pnpm --config.inject-workspace-packages=true --filter @hallpass/examples deploy --prod /out/examples
# COPY keeps the checkout's modes, and under umask 077 those would shut out the user that the images run as.
RUN cp deploy/health-check.mjs /out/server/ && chmod -R a+rX /out/

FROM ${NODE_IMAGE} AS examples
ENV NODE_ENV=production
COPY --from=build /out/examples /app
WORKDIR /app
USER node
HEALTHCHECK --interval=10s --timeout=5s \
  CMD ["node", "-e", "fetch(process.env.APP_URL + '/style.css').then((reply) => process.exit(reply.ok ? 0 : 1))"]

FROM ${NODE_IMAGE} AS server
ENV NODE_ENV=production SSO_LISTEN=0.0.0.0:8080 SSO_DATA_DIR=/data
COPY --from=build /out/server /app
RUN chmod +x /app/bin/sso-server.js && ln -s /app/bin/sso-server.js /usr/local/bin/sso-server \
  && install -d -o node -g node -m 700 /data
USER node
VOLUME /data
EXPOSE 8080
HEALTHCHECK --interval=5s --timeout=5s --start-period=20s CMD ["node", "/app/health-check.mjs"]
CMD ["sso-server", "serve"]
