// An Express app protected by express-openid-connect, with back-channel logout on.
import { randomUUID } from 'node:crypto';
import express from 'express';
import library from 'express-openid-connect';
import { peer, serve } from './peer-app.js';

const logouts = new Map();
const store = {
  get: async (key) => logouts.get(key),
  set: async (key, value) => void logouts.set(key, value),
  destroy: async (key) => void logouts.delete(key),
};

serve(
  express()
    .use(
      library.auth({
        issuerBaseURL: peer.issuer,
        baseURL: peer.url,
        clientID: peer.clientId,
        clientSecret: peer.secret,
        secret: randomUUID(),
        authorizationParams: { response_type: 'code', scope: 'openid profile email' },
        session: { name: `express${peer.port}` },
        backchannelLogout: { store },
        idpLogout: true,
        enableTelemetry: false,
      }),
    )
    .use(({ oidc: { user } }, response) =>
      response.json({ user: user.preferred_username, attributes: user }),
    ),
);
