// What the frameworks that run on node:http have in common.
import type { IncomingHttpHeaders, IncomingMessage } from 'node:http';
import { TLSSocket } from 'node:tls';
import type { Subject } from '../authorization/subject.js';
import type { ViewHelpers } from '../authorization/view-helpers.js';
import type { SsoRequest } from './request.js';

export abstract class NodeRequest<Context> implements SsoRequest {
  readonly context: Context;
  readonly originalUrl: string;
  readonly #incoming: IncomingMessage;

  constructor(context: Context, incoming: IncomingMessage, originalUrl: string | undefined) {
    this.context = context;
    this.originalUrl = originalUrl ?? incoming.url ?? '';
    this.#incoming = incoming;
  }

  get headers(): IncomingHttpHeaders {
    return this.#incoming.headers;
  }

  get method(): string {
    return this.#incoming.method ?? '';
  }

  get routedUrl(): string {
    return this.#incoming.url ?? this.originalUrl;
  }

  get isEncrypted(): boolean {
    return this.#incoming.socket instanceof TLSSocket;
  }

  mountPath(): string {
    return '';
  }

  clientAddress(): string | undefined {
    return this.#incoming.socket.remoteAddress;
  }

  unreadBody(): AsyncIterator<Uint8Array | string> | undefined {
    return this.#incoming.readable ? this.#incoming.iterator({ destroyOnReturn: false }) : undefined;
  }

  parsedBody(): unknown {
    return undefined;
  }

  abstract setCookie(header: string): void;

  abstract expose(subject: Subject, helpers: ViewHelpers): void;
}
