import { createCertificates, findProgram, freePort } from '@hallpass/test-rig';
import { expect, onTestFinished, test } from 'vitest';
import { checkMail, sendMail } from '../../src/system/send-mail.js';
import { settingsSchema } from '../../src/system/settings/settings.js';
import { PASSWORD } from '../support/hallpass.js';
import { problemOf, startGuarded } from '../support/person.js';
import { startSmtp } from '../support/smtp.js';

const from = 'sso@example.test';

test.each([
  [{ url: 'smtp://mail.example.test' }, 'from', /needs a sender/],
  [{ url: 'mail.example.test:25', from }, 'url', /smtp:\/\//],
  [{ url: 'smtp://mail.example.test', from: 'Hallpass' }, 'from', /write an address/],
])('the mail settings %j name the key and the fix', (mail, key, message) => {
  expect(settingsSchema.safeParse({ mail }).error.issues).toMatchObject([
    { path: ['mail', key], message: expect.stringMatching(message) },
  ]);
});

test.skipIf(!findProgram('openssl'))(
  'mail goes over verified TLS, and the check names what stops it',
  async () => {
    const { key, cert, caFile } = await createCertificates(['127.0.0.1']);
    const onAuth = ({ username, password }, _session, done) =>
      password === 'p@ss/word' ? done(null, { user: username }) : done(new Error('Wrong login'));
    const smtp = await startSmtp({ key, cert, disabledCommands: [], onAuth });
    onTestFinished(smtp.stop);
    const settings = (password, outboundCa) => ({
      mail: { url: `smtp://sso:${encodeURIComponent(password)}@127.0.0.1:${smtp.port}`, from },
      outboundCa,
    });

    expect(await checkMail(settings('p@ss/word'))).toMatch(/SSO_MAIL_URL.*certificate/);
    const refused = await checkMail(settings('hunter2', caFile));
    expect(refused).toContain('Wrong login');
    expect(refused).not.toContain('hunter2');
    expect(await checkMail(settings('p@ss/word', caFile))).toBeUndefined();
    await sendMail(settings('p@ss/word', caFile), 'alice@example.test', { subject: '你好', text: 'Zoë' });
    expect(smtp.mailsTo('alice@example.test')).toMatchObject([
      { subject: '你好', secure: true, from: { address: from } },
    ]);
  },
);

test('a local mail server with a bad certificate can be used without TLS, and the check says how', async () => {
  const smtp = await startSmtp({ disabledCommands: ['AUTH'] });
  onTestFinished(smtp.stop);
  expect(await checkMail({ mail: smtp.settings })).toContain('?ignoreTLS=true');
  expect(await checkMail({ mail: { from, url: `${smtp.settings.url}?ignoreTLS=true` } })).toBeUndefined();
});

test('while the mail server is down an account can be made, and its owner is told that no link went out', async () => {
  const mail = { url: `smtp://127.0.0.1:${await freePort()}`, from };
  const sso = await startGuarded({ settings: { mail, registration: true } });
  onTestFinished(sso.stop);
  const stranger = sso.from();
  const fields = {
    username: 'alice',
    mail: 'alice@example.test',
    newPassword: PASSWORD,
    repeatPassword: PASSWORD,
  };
  const page = await stranger.submit(await stranger.fetch(sso.at('/account/register')), fields);
  expect(page.body).toContain('could not send a link');
  const again = await sso.change(await sso.signedIn('alice'), 'mail', { mail: fields.mail });
  expect(problemOf(again)).toMatch(/could not be sent/);
  expect(sso.log.join()).toContain('ECONNREFUSED');
});
