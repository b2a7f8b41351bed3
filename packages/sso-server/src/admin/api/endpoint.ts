// One route of the API. The router and the OpenAPI document are both made from a list of these.
import { z } from 'zod';
import type { Outcome } from '../../directory/changes/outcome.js';
import type { Right } from '../../directory/records/rights.js';
import type { AdminContext, Administrator } from '../administrator.js';

export const API_PATH = '/api/v1';

interface Described {
  method: 'get' | 'post' | 'patch' | 'delete';
  summary: string;
  /** For the OpenAPI document. The operation itself checks the right. */
  right: Right;
  /** The schemas that the operation checks its input with. */
  query?: z.ZodObject;
  body?: z.ZodObject;
  /** For a body that may be larger than usual. It is read only once the token is known to have the right. */
  mostBytes?: number;
  /** Without one the answer is 204. */
  response?: z.ZodType | 'text/csv';
  creates?: boolean;
}

type Result = Promise<Outcome<unknown>>;

export interface CollectionEndpoint extends Described {
  path: string;
  run(context: AdminContext, admin: Administrator, input: unknown): Result;
}

export interface RecordEndpoint extends Described {
  /** With one parameter, such as `/users/:name`. */
  path: string;
  runOn(context: AdminContext, admin: Administrator, name: string, input: unknown): Result;
}

export type Endpoint = CollectionEndpoint | RecordEndpoint;

export function pageOfSchema(item: z.ZodType): z.ZodType {
  return z.object({
    items: z.array(item),
    next: z.string().nullable().describe('Give it as `after` for the next page. Null at the end.'),
  });
}

export const errorBody = z.object({
  error: z.string().describe('A code, such as `invalid`, `forbidden` or `conflict`.'),
  error_description: z.string(),
  problems: z
    .array(z.object({ path: z.array(z.union([z.string(), z.int()])), message: z.string() }))
    .describe('The fields at fault, if any.'),
});
