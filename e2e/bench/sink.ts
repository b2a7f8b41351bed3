// An app that only counts its logout messages.
import { once } from 'node:events';
import { createServer } from 'node:http';
import { freePort } from '@hallpass/test-rig';

export async function startSink(): Promise<{ origin: string; received(): number; stop(): void }> {
  let received = 0;
  const port = await freePort();
  const server = createServer((request, response): void => {
    received++;
    request.resume().on('end', () => response.end());
  });
  await once(server.listen(port, '127.0.0.1'), 'listening');
  return {
    origin: `http://127.0.0.1:${port}`,
    received: (): number => received,
    stop: (): void => server.close().closeAllConnections(),
  };
}
