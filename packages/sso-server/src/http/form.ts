// Reads parameters and bodies, within the stated limits.
import type { Context } from 'koa';
import readRawBody from 'raw-body';
import { RequestError } from './request-error.js';
import { isUrlTooLong, urlTooLong } from './url-limit.js';

const MAX_FORM_BYTES = 16 * 1024;

export function readQuery(ctx: Context): URLSearchParams {
  if (isUrlTooLong(ctx)) throw urlTooLong();
  const { url } = ctx;
  const at = url.indexOf('?');
  return new URLSearchParams(at === -1 ? '' : url.slice(at));
}

/** Refuses as soon as the declared or the received length passes `limit`. */
export async function readBody(ctx: Context, limit: number = MAX_FORM_BYTES): Promise<Buffer> {
  try {
    return await readRawBody(ctx.req, { limit, length: ctx.get('Content-Length') || null });
  } catch (error) {
    const tooLarge = (error as readRawBody.RawBodyError).type === 'entity.too.large';
    throw tooLarge
      ? new RequestError('body-too-large', { limit: limit / 1024 })
      : new RequestError('unreadable-body');
  }
}

/** A request with no body and no type is an empty form. */
export async function readForm(ctx: Context, limit: number = MAX_FORM_BYTES): Promise<URLSearchParams> {
  const body = await readBody(ctx, limit);
  if (body.length > 0 || ctx.request.type !== '') checkType(ctx, 'application/x-www-form-urlencoded');
  return new URLSearchParams(body.toString());
}

/** A file is given in base64, and its name under `FIELD.name`. */
export async function readMultipart(ctx: Context, limit: number): Promise<URLSearchParams> {
  const body = await readBody(ctx, limit);
  checkType(ctx, 'multipart/form-data');
  const parts = await new Response(new Uint8Array(body), {
    headers: { 'Content-Type': ctx.get('Content-Type') },
  })
    .formData()
    .catch((): never => {
      throw new RequestError('unreadable-body');
    });
  const form = new URLSearchParams();
  for (const [name, part] of parts) {
    form.append(
      name,
      typeof part === 'string' ? part : Buffer.from(await part.arrayBuffer()).toString('base64'),
    );
    if (typeof part !== 'string') form.append(`${name}.name`, part.name);
  }
  return form;
}

export async function readJson(ctx: Context, limit: number = MAX_FORM_BYTES): Promise<unknown> {
  const body = await readBody(ctx, limit);
  checkType(ctx, 'application/json');
  try {
    // Without `fatal`, a name or a password in another encoding would be stored with its letters replaced.
    return JSON.parse(new TextDecoder('utf-8', { fatal: true }).decode(body));
  } catch {
    throw new RequestError('unreadable-body');
  }
}

/** Koa's `ctx.is` would deny the type of a request that has no body. */
function checkType(ctx: Context, type: string): void {
  if (ctx.request.type.trim().toLowerCase() !== type) throw new RequestError('media-type', { type });
}

/** An empty value counts as none. Two values are refused, since a proxy and the server might read different ones. */
export function optional(parameters: URLSearchParams, name: string): string | undefined {
  const values = parameters.getAll(name);
  if (values.length > 1) throw new RequestError('repeated-parameter', { name });
  return values[0] || undefined;
}

export function required(parameters: URLSearchParams, name: string): string {
  const value = optional(parameters, name);
  if (value === undefined) throw new RequestError('missing-parameter', { name });
  return value;
}

/** A flag counts when merely present (§2.1.1), but some clients send `renew=false` on every login. */
export function isSet(parameters: URLSearchParams, name: string): boolean {
  return parameters.getAll(name).some((value) => value.toLowerCase() !== 'false');
}

/** One of `options`, in any case. The first is the default. */
export function choice<T extends string>(
  parameters: URLSearchParams,
  name: string,
  options: readonly [T, ...T[]],
): T {
  const value = optional(parameters, name)?.toUpperCase() ?? options[0];
  const found = options.find((option) => option === value);
  if (found === undefined) throw new RequestError('bad-parameter', { name, expected: options.join(', ') });
  return found;
}
