import fc from 'fast-check';
import { expect, it } from 'vitest';
import { parseStringPromise } from 'xml2js';
import { logoutRequestBody } from './logout-body.js';

async function nameIn(body: string) {
  const parsed = await parseStringPromise(new URLSearchParams(body).get('logoutRequest') as string);
  return parsed['samlp:LogoutRequest']['saml:NameID'][0]._;
}

it.each(['R&D <x>', 'a+b=c%20;d', 'Zoë 李 🙂'])(
  'carries the name %s through a form and an XML parser',
  async (username) => {
    expect(await nameIn(logoutRequestBody({ username, ticket: 'ST-1' }, 0))).toBe(username);
  },
);

it.each(['a\u0001', '\ud800', '李'.repeat(200)])(
  'leaves out a name that clients could not read (%#)',
  async (username) => {
    expect(await nameIn(logoutRequestBody({ username, ticket: 'ST-1' }, 0))).toBe('@NOT_USED@');
  },
);

it('is one short ASCII field with a literal SessionIndex, whatever the name', () => {
  const check = (username: string) => {
    const body = logoutRequestBody({ username, ticket: 'ST-1' }, 0);
    expect(body).toMatch(/^logoutRequest=<samlp:LogoutRequest\+[!-%'-<>-~]+$/);
    expect(body.match(/<samlp:SessionIndex>(.*)<\/samlp:SessionIndex>/)?.[1]).toBe('ST-1');
    expect(body.length).toBeLessThan(1024);
  };
  fc.assert(fc.property(fc.string({ unit: 'grapheme', maxLength: 100, size: 'max' }), check), { seed: 3 });
});
