// Calls a provider, and tells one that is down from one that is slow.
import { messageOf } from '../../system/errors.js';
import type { FetchOptions } from '../../system/outbound.js';
import { type ProviderContext, ProviderError } from './provider.js';

export async function callProvider(
  { outbound }: Pick<ProviderContext, 'outbound'>,
  url: string,
  options?: FetchOptions,
): Promise<Response> {
  // The query may hold a ticket.
  const [where] = url.split('?');
  const response = await outbound.fetch(url, options).catch((error: unknown): never => {
    const isSlow = error instanceof Error && error.name.includes('Timeout');
    throw new ProviderError(isSlow ? 'slow' : 'down', `${where}: ${messageOf(error)}`);
  });
  if (response.status >= 500)
    throw new ProviderError('down', `${where} answered with HTTP ${response.status}`);
  return response;
}

/** Keeps an answer for a while, and shares a call that is under way. A failure is not kept. */
export function keptFor<T>(
  { clock }: Pick<ProviderContext, 'clock'>,
  lifetime: number,
  load: () => Promise<T>,
): () => Promise<T> {
  let kept: { at: number; answer: Promise<T> } | undefined;
  return (): Promise<T> => {
    if (kept && Math.abs(clock.now() - kept.at) < lifetime) return kept.answer;
    const answer = load().catch((error: unknown): never => {
      kept = undefined;
      throw error;
    });
    kept = { at: clock.now(), answer };
    return answer;
  };
}
