// A plain Node app protected by http-cas-client.
import httpCasClient from 'http-cas-client';
import { peer, serve } from './peer-app.js';

const authenticate = httpCasClient({
  cas: peer.protocol === 'CAS 2' ? 2 : 3,
  casServerUrlPrefix: peer.casUrl,
  serverName: peer.url,
});

serve(async (request, response) => {
  const passed = await authenticate(request, response);
  response.end(passed ? JSON.stringify({ attributes: {}, ...request.principal }) : undefined);
});
