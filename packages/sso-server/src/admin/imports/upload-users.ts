// Imports a file that was sent to the console or the API, with its sender's rights, beside the sign-ins being served.
import { z } from 'zod';
import { done, type Outcome, refuse } from '../../directory/changes/outcome.js';
import type { Passwords } from '../../directory/hashes/passwords.js';
import { createQueue } from '../../directory/hashes/queue.js';
import { printable } from '../../directory/records/names.js';
import { validate } from '../../directory/records/validate.js';
import { InputError } from '../../system/errors.js';
import { MOST_ITERATIONS, SALT_ENCODINGS, SHIRO_ALGORITHMS } from '../../system/settings/hash-settings.js';
import { type AdminContext, type Administrator, hasAllRights, lacking } from '../administrator.js';
import { USER_FORMATS } from './formats/read-users.js';
import { fileWarnings } from './import-users.js';
import { MOST_UPLOAD_BYTES, UPLOAD_TOO_LARGE } from './limits.js';
import { readApart } from './read-apart.js';
import { ImportRefused, runImport } from './run-import.js';
import { notesOf } from './summary.js';
import { guardUpload } from './upload-guards.js';
import { wantedAttributes } from './wanted-attributes.js';

const columnFlags = z
  .array(printable.regex(/^[^=]+=/, 'write HEADER=VALUE'))
  .max(200)
  .transform((flags) =>
    flags.map((flag): [string, string] => {
      const [header = '', ...value] = flag.split('=');
      return [header.trim(), value.join('=').trim()];
    }),
  );

/** Besides the file, these are the flags of `import users`. */
export const usersUpload = z.strictObject({
  name: printable.min(1).default('The file').describe("The file's name, for messages."),
  content: z.string().describe(`The file in base64. ${UPLOAD_TOO_LARGE}`),
  dryRun: z.boolean().default(false),
  addRoles: z.boolean().optional(),
  allowNoPassword: z.boolean().optional(),
  column: columnFlags.optional(),
  disabledIf: columnFlags.optional(),
  format: z.enum(USER_FORMATS).optional(),
  encoding: printable.optional(),
  hash: z.enum([...SHIRO_ALGORITHMS, 'plain']).optional(),
  iterations: z.int().min(1).max(MOST_ITERATIONS).optional(),
  saltEncoding: z.enum(SALT_ENCODINGS).optional(),
  spaces: z.enum(['keep', 'trim']).optional(),
});

export const uploadReport = z.object({
  dryRun: z.boolean(),
  created: z.int(),
  updated: z.int(),
  unchanged: z.int(),
  changes: z.array(
    z.object({ kind: z.string(), name: z.string(), action: z.string(), details: z.array(z.string()) }),
  ),
  notes: z.array(z.string()),
  warnings: z.array(z.string()),
});

export type UploadReport = z.output<typeof uploadReport>;

/** The server's own hashing queue then always has room for people who sign in. */
const HASHED_AT_ONCE = 2;

/** Uploads take turns, or each would add its own hashing and its own thread's memory. */
const turns = createQueue(1, Number.POSITIVE_INFINITY);

export async function uploadUsers(
  context: AdminContext,
  admin: Administrator,
  input: unknown,
): Promise<Outcome<UploadReport>> {
  const parsed = lacking(admin, 'sso:users:edit') ?? validate(usersUpload, input);
  return parsed.ok ? turns.run(() => importUpload(context, admin, parsed.value)) : parsed;
}

async function importUpload(
  context: AdminContext,
  admin: Administrator,
  { name, content, ...options }: z.output<typeof usersUpload>,
): Promise<Outcome<UploadReport>> {
  if (options.iterations && !options.hash) return refuse('invalid', 'name the hash too', ['iterations']);
  // Buffer.from passes over whatever is not base64.
  if (/[^\w+/=\s-]/.test(content)) return refuse('invalid', 'must be base64', ['content']);
  const bytes = Buffer.from(content, 'base64');
  if (bytes.length > MOST_UPLOAD_BYTES) return refuse('invalid', UPLOAD_TOO_LARGE, ['content']);

  const wanted = wantedAttributes(context.registry);
  const reading = { released: wanted.released, now: context.clock.now() };
  const read = await readApart({ source: { name, bytes }, options, context: reading });
  if ('fault' in read) return refuse('invalid', read.fault, ['content']);
  const { file } = read;
  const guard = await guardUpload(context, admin, file.users);
  if (!guard.ok) return guard;

  try {
    const imported = await runImport(
      { ...context, passwords: sparingly(context.passwords) },
      admin,
      name,
      file,
      {
        ...options,
        guard: guard.value,
        compare: hasAllRights(admin),
      },
    );
    const count = (action: string): number =>
      imported.effects.filter((effect) => effect.kind === 'user' && effect.action === action).length;
    const [created, updated] = [count('create'), count('update')];
    return done({
      ...{ dryRun: options.dryRun, created, updated, unchanged: file.users.length - created - updated },
      changes: imported.effects,
      notes: notesOf(file, imported),
      warnings: [...read.warnings, ...fileWarnings(name, file, wanted), ...imported.warnings],
    });
  } catch (error) {
    if (error instanceof ImportRefused) return error.refusal;
    if (error instanceof InputError) return refuse('invalid', error.message, ['content']);
    throw error;
  }
}

function sparingly(passwords: Passwords): Passwords {
  const { run } = createQueue(HASHED_AT_ONCE, Number.POSITIVE_INFINITY);
  return {
    ...passwords,
    hash: (password: string): Promise<string> => run(() => passwords.hash(password)),
    verify: (stored: string, password: string): Promise<boolean> =>
      run(() => passwords.verify(stored, password)),
    adopt: (hash: string): Promise<string> => run(() => passwords.adopt(hash)),
  };
}
