// How messages travel through the browser: HTTP-Redirect and HTTP-POST (Bindings §3.4, §3.5).
import { sign } from 'node:crypto';
import { deflateRawSync, inflateRawSync } from 'node:zlib';
import type { Context } from 'koa';
import { titleOf } from '../../../directory/services/registry.js';
import { withQuery } from '../../../directory/services/service-url.js';
import { optional, readForm, readQuery, required } from '../../../http/form.js';
import { redirect, renderPage } from '../../../http/pages.js';
import type { Site } from '../../../http/site.js';
import { XmlError } from '../../../system/files/xml-document.js';
import type { SamlService } from '../idp.js';
import type { SamlSigner } from '../keyring.js';
import { RSA_SHA256 } from './algorithms.js';
import type { Markup } from './xml-tree.js';

const MOST_XML_BYTES = 64 * 1024;
const MOST_FORM_BYTES = 128 * 1024;
/** The standard allows 80, which many SPs exceed. This much still fits in the URL of /login. */
const MOST_RELAY_STATE_BYTES = 3000;

export interface QuerySignature {
  algorithm: string;
  value: Buffer;
  /** The parameters as they were sent, since each SP encodes them in its own way. */
  covered: Buffer;
}

/** Nothing in it is verified yet. */
export interface Delivered {
  binding: 'redirect' | 'post';
  xml: string;
  relayState: string | undefined;
  querySignature?: QuerySignature | undefined;
}

export async function readDelivered(ctx: Context): Promise<Delivered> {
  const isPost = ctx.method === 'POST';
  const parameters = isPost ? await readForm(ctx, MOST_FORM_BYTES) : readQuery(ctx);
  const bytes = fromBase64(required(parameters, 'SAMLRequest'));
  // A POST is not meant to be deflated, but node-saml's is.
  const isPlain = isPost && /^(\xEF\xBB\xBF)?\s*<[?!\w:][\w:.\s-]{4}/.test(bytes.toString('latin1', 0, 64));
  return {
    binding: isPost ? 'post' : 'redirect',
    xml: textOf(isPlain ? bytes : inflated(bytes)),
    relayState: relayStateIn(parameters, 'RelayState'),
    querySignature: isPost ? undefined : querySignatureOf(ctx.url, parameters),
  };
}

export function relayStateIn(parameters: URLSearchParams, name: string): string | undefined {
  const relayState = optional(parameters, name);
  if (Buffer.byteLength(JSON.stringify(relayState ?? '')) <= MOST_RELAY_STATE_BYTES) return relayState;
  throw new XmlError(`has a ${name} of more than ${MOST_RELAY_STATE_BYTES} bytes`);
}

/** Some SPs leave "+" unescaped, which reads as a space. */
function fromBase64(text: string): Buffer {
  return Buffer.from(text.replaceAll(' ', '+'), 'base64');
}

function inflated(bytes: Buffer): Buffer {
  try {
    return inflateRawSync(bytes, { maxOutputLength: MOST_XML_BYTES });
  } catch (error) {
    throw new XmlError(error instanceof RangeError ? 'inflates past 64 KB' : 'is not deflated XML in base64');
  }
}

function textOf(bytes: Buffer): string {
  if (bytes.length > MOST_XML_BYTES) throw new XmlError('is larger than 64 KB');
  try {
    return new TextDecoder('utf-8', { fatal: true }).decode(bytes);
  } catch {
    throw new XmlError('is not UTF-8');
  }
}

function querySignatureOf(url: string, parameters: URLSearchParams): QuerySignature | undefined {
  if (!parameters.has('Signature') && !parameters.has('SigAlg')) return undefined;
  const pairs = url.slice(url.indexOf('?') + 1).split('&');
  const covered = ['SAMLRequest', 'RelayState', 'SigAlg'].flatMap((name) => {
    const sent = pairs.filter((pair) => pair.startsWith(`${name}=`));
    // `Relay%53tate` is read as RelayState, and would be left out of what is verified.
    if (sent.length !== parameters.getAll(name).length) throw new XmlError(`has an oddly spelled ${name}`);
    return sent;
  });
  return {
    algorithm: required(parameters, 'SigAlg'),
    value: fromBase64(required(parameters, 'Signature')),
    covered: Buffer.from(covered.join('&'), 'latin1'),
  };
}

export interface BrowserAnswer {
  service: SamlService;
  url: string;
  message: Markup;
  relayState: string | undefined;
}

export function answerByPost(
  site: Site,
  ctx: Context,
  { service, url, message, relayState }: BrowserAnswer,
): void {
  const hidden = [['SAMLResponse', Buffer.from(message.xml).toString('base64')]];
  if (relayState !== undefined) hidden.push(['RelayState', relayState]);
  renderPage(site, ctx, 'saml/post', { title: 'saml.post.title', app: titleOf(service), url, hidden });
}

export function answerByRedirect(
  ctx: Context,
  { url, message, relayState }: BrowserAnswer,
  signer: SamlSigner,
): void {
  const query = new URLSearchParams({
    SAMLResponse: deflateRawSync(message.xml).toString('base64'),
    ...(relayState !== undefined && { RelayState: relayState }),
    SigAlg: RSA_SHA256,
  });
  query.set('Signature', sign('sha256', Buffer.from(String(query)), signer.privateKey).toString('base64'));
  redirect(ctx, withQuery(url, String(query)));
}
