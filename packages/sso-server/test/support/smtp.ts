// A real SMTP server on loopback that keeps what it is sent.
import { buffer } from 'node:stream/consumers';
import { freePort } from '@hallpass/test-rig';
import PostalMime from 'postal-mime';
import { SMTPServer } from 'smtp-server';

/** `options` are those of smtp-server. By default it offers neither TLS nor a login. */
export async function startSmtp(options = {}) {
  const port = await freePort();
  const mails = [];
  const server = new SMTPServer({
    disabledCommands: ['STARTTLS', 'AUTH'],
    disableReverseLookup: true,
    closeTimeout: 100,
    ...options,
    async onData(stream, { envelope, secure }, done) {
      const { subject, text, from } = await PostalMime.parse(await buffer(stream));
      const to = envelope.rcptTo.map(({ address }) => address).join();
      mails.push({ to, from, subject, text, secure, link: /https?:\/\/\S+/.exec(text)?.[0] });
      done();
    },
  });
  // A client that distrusts the certificate hangs up.
  server.on('error', () => {});
  await new Promise((resolve) => server.listen(port, '127.0.0.1', resolve));
  return {
    port,
    settings: { url: `smtp://127.0.0.1:${port}`, from: 'Example <sso@example.test>' },
    mailsTo: (address) => mails.filter(({ to }) => to === address),
    stop: () => new Promise((resolve) => server.close(resolve)),
  };
}
