// SAML responses a second, beside the library alone; and CAS hops during a flood of them.
import { generateKeyPairSync } from 'node:crypto';
import { deflateRawSync } from 'node:zlib';
import { SignedXml } from 'xml-crypto';
import { drive, hopper, type Load, send, signInAll } from './driver.js';
import { ALICE, startHallpass } from './hallpass.js';
import { inTurns, rounded } from './measure.js';

const SECONDS = 5;
const EXCLUSIVE = 'http://www.w3.org/2001/10/xml-exc-c14n#';
const REQUEST = `<AuthnRequest xmlns="urn:oasis:names:tc:SAML:2.0:protocol" ID="_1" Version="2.0"><Issuer xmlns="urn:oasis:names:tc:SAML:2.0:assertion">urn:sp</Issuer></AuthnRequest>`;

/** Signs the assertion and then the response of a real answer, as the server does. */
function librarySigner(response: string): () => Promise<void> {
  const { privateKey } = generateKeyPairSync('rsa', { modulusLength: 2048 });
  const keyInfo = /<ds:X509Data>.*?<\/ds:X509Data>/.exec(response)?.[0] ?? '';
  const [before = '', assertion = '', after = ''] = response
    .replace(/<ds:Signature .*?<\/ds:Signature>/g, '')
    .split(/(<saml:Assertion .*<\/saml:Assertion>)/);
  function sign(xml: string): string {
    const signatureAlgorithm = 'http://www.w3.org/2001/04/xmldsig-more#rsa-sha256';
    const signer = new SignedXml({
      privateKey,
      signatureAlgorithm,
      canonicalizationAlgorithm: EXCLUSIVE,
      getKeyInfoContent: (): string => keyInfo,
    });
    const transforms = ['http://www.w3.org/2000/09/xmldsig#enveloped-signature', EXCLUSIVE];
    signer.addReference({
      xpath: '/*',
      transforms,
      digestAlgorithm: 'http://www.w3.org/2001/04/xmlenc#sha256',
    });
    signer.computeSignature(xml, { prefix: 'ds', location: { reference: '/*/*[1]', action: 'after' } });
    return signer.getSignedXml();
  }
  return async (): Promise<void> => void sign(before + sign(assertion) + after);
}

export async function benchSaml(): Promise<void> {
  const server = await startHallpass('embedded');
  const saml = { entityId: 'urn:sp', acs: ['https://sp.example.test/acs'] };
  await server.apply({ services: { sp: { saml, release: ['cn', 'mail', 'uid'] } } });
  // A restart makes sure that it has read the change.
  await server.restart();
  const visitors = await signInAll(server.url, ALICE);
  const url = `${server.url}/idp/profile/SAML2/Redirect/SSO?SAMLRequest=${encodeURIComponent(deflateRawSync(REQUEST).toString('base64'))}`;
  async function respond(turn: number): Promise<string> {
    const { status, body } = await send(url, visitors[turn % visitors.length]?.cookie);
    const response = Buffer.from(
      /name="SAMLResponse" value="([^"]+)/.exec(body)?.[1] ?? '',
      'base64',
    ).toString();
    if (!response.includes('<saml:Assertion')) throw new Error(`no assertion (${status})`);
    return response;
  }
  const warmed = (task: (turn: number) => Promise<unknown>): Promise<Load> =>
    drive(task, 2).then(() => drive(task, SECONDS));

  const signAlone = librarySigner(await respond(0));
  const { library, served } = await inTurns({
    library: () => warmed(signAlone),
    served: () => warmed(respond),
  });
  const [, hops] = await Promise.all([
    drive(respond, SECONDS, 64),
    drive(hopper(server.url, visitors), SECONDS, 4),
  ]);
  await server.stop();
  console.table({
    'library alone, responses/s': rounded(library.perSecond),
    'server, responses/s': rounded(served.perSecond),
    '% of the library': rounded((100 * served.perSecond) / library.perSecond),
    'CAS hop p99 in a flood, ms': rounded(hops.p99, 1),
  });
}
