// What a route of the console is, and what it is given.
import type { Context } from 'koa';
import type { Refusal } from '../../directory/changes/outcome.js';
import type { Right } from '../../directory/records/rights.js';
import type { Translate } from '../../http/messages.js';
import type { Site } from '../../http/site.js';
import type { Login } from '../../sessions/login.js';
import type { Administrator } from '../administrator.js';

export interface ConsoleRequest {
  site: Site;
  ctx: Context;
  login: Login;
  admin: Administrator;
  /** Gives a message in the language of the page. */
  t: Translate;
  query: URLSearchParams;
  /** Empty for a GET. */
  form: URLSearchParams;
  /** The record concerned. It travels in the query, because proxies rewrite slashes and dots in a path. */
  name: string;
}

/** Writes the answer, or returns a refusal for the console to show. */
type ConsoleHandler = (request: ConsoleRequest) => Promise<Refusal | undefined>;

export interface ConsoleRoute {
  method: 'get' | 'post';
  /** Under /admin. */
  path: string;
  /** Without one, any right will do. This check is for the page: the operations make their own. */
  right?: Right;
  handle: ConsoleHandler;
  /** Answers a POST whose form token has run out. It must change nothing. */
  expired?: ConsoleHandler;
  /** For a form with a file. Its body is read only once the sender is known to have the right. */
  upload?: { mostBytes: number; tooLarge(request: ConsoleRequest): undefined };
}
