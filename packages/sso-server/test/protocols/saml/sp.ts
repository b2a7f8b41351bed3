// A service provider for the tests: node-saml where it can do the job, and messages written out where it cannot.
import { sign } from 'node:crypto';
import { deflateRawSync, inflateRawSync } from 'node:zlib';
import { findForm } from '@hallpass/test-rig';
import { SAML } from '@node-saml/node-saml';
import { DOMParser } from '@xmldom/xmldom';
import { SignedXml } from 'xml-crypto';
import { newCertifiedKey } from '../../../src/protocols/saml/certificate.js';

export const PROFILE = '/idp/profile/SAML2';
export const RSA_SHA256 = 'http://www.w3.org/2001/04/xmldsig-more#rsa-sha256';
export const RSA_SHA1 = 'http://www.w3.org/2000/09/xmldsig#rsa-sha1';
const EXCLUSIVE = 'http://www.w3.org/2001/10/xml-exc-c14n#';

export async function newKey() {
  const { privateKey, certificate } = await newCertifiedKey('sp.test', Date.now());
  return { key: privateKey.export({ type: 'pkcs8', format: 'pem' }), certificate: certificate.toString() };
}

export async function publishedCertificates(sso) {
  const metadata = await (await fetch(sso.at('/idp/metadata'))).text();
  return [...metadata.matchAll(/X509Certificate>([^<]+)<\//g)].map(([, text]) => text);
}

let serial = 0;

/** Registers an SP of its own. */
export async function addSp(sso, saml = {}, service = {}, options = {}) {
  const name = `sp${++serial}`;
  const [entityId, acs] = [`https://${name}.test/sp`, `https://${name}.test/acs`];
  await sso.apply({ services: { [name]: { ...service, saml: { entityId, acs: [acs], ...saml } } } });
  const client = new SAML({
    issuer: entityId,
    callbackUrl: acs,
    entryPoint: sso.at(`${PROFILE}/Redirect/SSO`),
    logoutUrl: sso.at(`${PROFILE}/Redirect/SLO`),
    idpCert: await publishedCertificates(sso),
    identifierFormat: null,
    signatureAlgorithm: 'sha256',
    // The server's clock is moved by the tests.
    acceptedClockSkewMs: -1,
    ...options,
  });
  const open = async (browser, relayState = '') =>
    browser.fetch(await client.getAuthorizeUrlAsync(relayState, undefined, {}));
  const accept = async (page) =>
    (await client.validatePostResponseAsync(Object.fromEntries(findForm(page).fields))).profile;
  const message = (tag, attributes = '', content = '') =>
    `<p:${tag} xmlns:p="urn:oasis:names:tc:SAML:2.0:protocol" xmlns:a="urn:oasis:names:tc:SAML:2.0:assertion" ID="_r1" Version="2.0" ` +
    `IssueInstant="${new Date(sso.clock.now()).toISOString()}" ${attributes}><a:Issuer>${entityId}</a:Issuer>${content}</p:${tag}>`;
  return {
    name,
    entityId,
    acs,
    client,
    open,
    accept,
    message,
    enter: async (browser) => accept(await open(browser)),
  };
}

export function redirectQuery(xml, { key = undefined, relayState = undefined, algorithm = RSA_SHA256 } = {}) {
  const query = new URLSearchParams({ SAMLRequest: deflateRawSync(xml).toString('base64') });
  if (relayState) query.set('RelayState', relayState);
  if (key === undefined) return String(query);
  query.set('SigAlg', algorithm);
  query.set(
    'Signature',
    sign(algorithm.split('-').at(-1), Buffer.from(String(query)), key).toString('base64'),
  );
  return String(query);
}

export function signXml(
  xml,
  { key, certificate },
  { xpaths = ['/*'], algorithm = RSA_SHA256, digest = 'http://www.w3.org/2001/04/xmlenc#sha256' } = {},
) {
  const signer = new SignedXml({
    privateKey: key,
    publicCert: certificate,
    signatureAlgorithm: algorithm,
    canonicalizationAlgorithm: EXCLUSIVE,
  });
  if (algorithm.includes('hmac')) signer.enableHMAC();
  for (const xpath of xpaths) {
    signer.addReference({
      xpath,
      transforms: ['http://www.w3.org/2000/09/xmldsig#enveloped-signature', EXCLUSIVE],
      digestAlgorithm: digest,
    });
  }
  signer.computeSignature(xml, { location: { reference: '/*/*[1]', action: 'after' } });
  return signer.getSignedXml();
}

export function xmlOn(page) {
  if (page.location)
    return inflateRawSync(
      Buffer.from(new URL(page.location).searchParams.get('SAMLResponse'), 'base64'),
    ).toString();
  return Buffer.from(findForm(page).fields.get('SAMLResponse'), 'base64').toString();
}

export function partsOf(xml, name) {
  return [
    ...new DOMParser({ onError() {} }).parseFromString(xml, 'text/xml').getElementsByTagNameNS('*', name),
  ];
}

export const statusOn = (page) =>
  partsOf(xmlOn(page), 'StatusCode')
    .map((code) => code.getAttribute('Value').split(':').at(-1))
    .join(' ');
export const contextOn = (page) => partsOf(xmlOn(page), 'AuthnContextClassRef')[0]?.textContent;
export const isLoginForm = (page) => page.html.querySelector('[type=password]') !== null;
