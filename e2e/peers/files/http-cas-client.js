// A plain Node app protected by http-cas-client.
import httpCasClient from 'http-cas-client';
import { peer, serve } from './peer-app.js';

const authenticate = httpCasClient({
  cas: Number(peer.protocol.at(-1)),
  casServerUrlPrefix: peer.casUrl,
  serverName: peer.url,
  server: { path: { validate: peer.validatePath } },
});

serve(async (request, response) => {
  try {
    const passed = await authenticate(request, response);
    response.end(passed ? JSON.stringify({ attributes: {}, ...request.principal }) : undefined);
  } catch (error) {
    response.writeHead(500).end(error.message);
  }
});
