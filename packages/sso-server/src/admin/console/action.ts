// A button that does one thing. If that cannot be undone, a page asks first.
import type { Outcome, Refusal } from '../../directory/changes/outcome.js';
import type { Right } from '../../directory/records/rights.js';
import type { Words } from '../../http/messages.js';
import { goTo, linkTo, show } from './page.js';
import type { ConsoleRequest, ConsoleRoute } from './route.js';

export interface Action {
  path: string;
  right: Right;
  /** Names its messages: `admin.done.KEY`, and `admin.ask.KEY` with its `.title` and `.submit`. */
  key: string;
  /** Fills the blanks of the question. If the record's `version` is among the words, the form passes it on to `run`. */
  ask?(request: ConsoleRequest): Promise<Outcome<Words>>;
  run(request: ConsoleRequest, input: { version?: string }): Promise<Outcome<unknown>>;
  /** The page of the record, under /admin. Cancelling leads there, and so does success unless there is a `list`. */
  page?: string;
  /** The list to return to, for an action after which the record is gone. */
  list?: string;
}

export function actionRoutes(action: Action): ConsoleRoute[] {
  const { path, right } = action;
  const post: ConsoleRoute = { method: 'post', path, right, handle: (request) => perform(action, request) };
  return action.ask
    ? [{ method: 'get', path, right, handle: (request) => ask(action, request) }, post]
    : [post];
}

async function ask(action: Action, request: ConsoleRequest): Promise<Refusal | undefined> {
  const words = await action.ask?.(request);
  if (!words?.ok) return words;
  const { version } = words.value;
  return show(request, 'confirm', {
    title: `admin.ask.${action.key}.title`,
    question: `admin.ask.${action.key}`,
    words: words.value,
    hidden: version === undefined ? [] : [['version', version]],
    back: action.page
      ? linkTo(request, action.page, { name: request.name })
      : linkTo(request, action.list ?? ''),
  });
}

async function perform(
  { run, key, page = '', list }: Action,
  request: ConsoleRequest,
): Promise<Refusal | undefined> {
  const version = request.form.get('version');
  const outcome = await run(request, version === null ? {} : { version });
  if (!outcome.ok) return outcome;
  return goTo(request, list ?? page, { name: request.name, done: key });
}

/** For `ask`: takes the question's words from a record, or passes on the refusal to show it. */
export function wordsOf<T>(found: Outcome<T>, words: (record: T) => Words): Outcome<Words> {
  return found.ok ? { ok: true, value: words(found.value) } : found;
}
