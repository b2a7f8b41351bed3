// One HTTP request and its reply, within limits on time and size.
//
// It uses undici's lowest level. A stream and an AbortSignal for each reply doubled the cost of a logout message.
import type { Dispatcher } from 'undici';

export interface OutboundReply {
  status: number;
  headers: Record<string, string | string[] | undefined>;
  chunks: Buffer[];
}

const MAX_SKIPPED_BYTES = 64 * 1024;
const MAX_KEPT_BYTES = 1024 * 1024;

/** Without `wantsBody` the status is the answer, and a body that is slow or broken changes nothing. */
export function exchange(
  dispatcher: Dispatcher,
  request: Dispatcher.DispatchOptions,
  { timeout, wantsBody }: { timeout: number; wantsBody: boolean },
): Promise<OutboundReply> {
  return new Promise((resolve, reject): void => {
    const reply: OutboundReply = { status: 0, headers: {}, chunks: [] };
    let underWay: Dispatcher.DispatchController | undefined;
    let lateness: Error | undefined;
    let size = 0;
    const timer = setTimeout((): void => {
      lateness = new DOMException('The operation was aborted due to timeout', 'TimeoutError');
      // A request that is not yet connected cannot be aborted, and its caller must not wait for that.
      reject(lateness);
      underWay?.abort(lateness);
    }, timeout).unref();

    dispatcher.dispatch(request, {
      onRequestStart(controller): void {
        underWay = controller;
        if (lateness) controller.abort(lateness);
      },
      onResponseStart(_controller, status, headers): void {
        if (status < 200) return;
        reply.status = status;
        reply.headers = headers;
        if (!wantsBody) resolve(reply);
      },
      onResponseData(controller, chunk): void {
        size += chunk.length;
        if (size > (wantsBody ? MAX_KEPT_BYTES : MAX_SKIPPED_BYTES))
          controller.abort(new Error(`The answer is larger than ${MAX_KEPT_BYTES / 2 ** 20} MB.`));
        else if (wantsBody && chunk.length > 0) reply.chunks.push(chunk);
      },
      onResponseEnd(): void {
        clearTimeout(timer);
        resolve(reply);
      },
      onResponseError(_controller, error): void {
        clearTimeout(timer);
        reject(error);
      },
    });
  });
}
