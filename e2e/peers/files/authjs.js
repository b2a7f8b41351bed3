// An Express app that signs in through Auth.js, with a provider given by its issuer alone.
import { randomUUID } from 'node:crypto';
import { ExpressAuth, getSession } from '@auth/express';
import express from 'express';
import { peer, serve } from './peer-app.js';

const { issuer, clientId, secret: clientSecret } = peer;
const config = {
  providers: [{ id: 'hallpass', name: 'Hallpass', type: 'oidc', issuer, clientId, clientSecret }],
  secret: randomUUID(),
  trustHost: true,
};

serve(
  express()
    .use('/auth/*', ExpressAuth(config))
    .use(async (request, response) => {
      const session = await getSession(request, config);
      if (session) response.json({ attributes: session.user });
      else response.redirect('/auth/signin?callbackUrl=/app/');
    }),
);
