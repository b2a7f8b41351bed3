// An answer as the SDK gives it, whatever the framework. Each adapter sends it.

export interface Reply {
  readonly status: number;
  readonly headers?: Readonly<Record<string, string>>;
  /** A string is sent as HTML and an object as JSON, unless `headers` gives a Content-Type. */
  readonly body?: string | object;
}

/** A reply ends the request; undefined passes it on. */
export type Outcome = Reply | undefined;

export function redirect(location: string): Reply {
  return { status: 302, headers: { location } };
}

/** The reply as it goes on the wire. */
export function serialize(reply: Reply): { status: number; headers: Record<string, string>; body: string } {
  const { status, body = '' } = reply;
  const isText = typeof body === 'string';
  const headers: Record<string, string> = {
    'cache-control': 'no-store',
    'content-type': `${isText ? 'text/html' : 'application/json'}; charset=utf-8`,
  };
  for (const [name, value] of Object.entries(reply.headers ?? {})) headers[name.toLowerCase()] = value;
  return { status, headers, body: isText ? body : JSON.stringify(body) };
}

/** For a request whose body is left unread, which Node would otherwise go on reading for as long as it comes. */
export function andClose(reply: Reply): Reply {
  return { ...reply, headers: { ...reply.headers, connection: 'close' } };
}
