// The console's pages for a file of users: choose it, see the dry run, and apply it.
import { SALT_ENCODINGS, SHIRO_ALGORITHMS } from '../../system/settings/hash-settings.js';
import { USER_FORMATS } from '../imports/formats/read-users.js';
import { MOST_UPLOAD_BODY_BYTES, MOST_UPLOAD_BYTES, MOST_UPLOADED_USERS } from '../imports/limits.js';
import { uploadUsers } from '../imports/upload-users.js';
import { REFUSAL_STATUS } from '../refusal-status.js';
import { type Field, inputOf, type Marks, typedValues } from './fields.js';
import { type HeldFile, holdFile, releaseFile } from './held-file.js';
import { marksOf } from './marks.js';
import { list, type Notation } from './notation.js';
import { show } from './page.js';
import type { ConsoleRequest, ConsoleRoute } from './route.js';

const wholeNumber: Notation<number | string> = {
  show: String,
  read: (text: string): number | string => (/^\d+$/.test(text) ? Number(text) : text),
};

const CHOICES: Field[] = [
  { name: 'allowNoPassword', control: 'check' },
  { name: 'addRoles', control: 'check' },
];

const READING: Field[] = [
  { name: 'column', control: 'box', notation: list },
  { name: 'disabledIf', control: 'box', notation: list },
  { name: 'hash', control: 'text', suggestions: [...SHIRO_ALGORITHMS, 'plain'] },
  { name: 'iterations', control: 'text', notation: wholeNumber },
  { name: 'saltEncoding', control: 'text', suggestions: SALT_ENCODINGS },
  { name: 'spaces', control: 'text', suggestions: ['keep', 'trim'] },
  { name: 'format', control: 'text', suggestions: USER_FORMATS },
  { name: 'encoding', control: 'text' },
];

const OPTIONS = [...CHOICES, ...READING];
const FILE: Field = { name: 'content', control: 'text' };
const LIMITS = { size: MOST_UPLOAD_BYTES / 2 ** 20, users: MOST_UPLOADED_USERS };

/** The form, or else the `report` that `data` holds. */
function showPage(request: ConsoleRequest, data: object, status: number = 200): undefined {
  const values = typedValues(OPTIONS, request.form);
  const page = {
    kind: 'upload',
    choices: CHOICES,
    reading: READING,
    limits: LIMITS,
    values,
    marks: new Map(),
  };
  return show(request, 'upload', { title: 'admin.upload.title', ...page, ...data }, status);
}

function refuseFile(request: ConsoleRequest, key: string, status: number): undefined {
  const marks: Marks = new Map([[FILE.name, [{ text: request.t(key, LIMITS) }]]]);
  return showPage(request, { marks }, status);
}

function tooLarge(request: ConsoleRequest): undefined {
  return refuseFile(request, 'admin.upload.too-large', 413);
}

async function upload(request: ConsoleRequest): Promise<undefined> {
  const { site, admin, form, t } = request;
  const name = form.get('content.name');
  const file: HeldFile | undefined = name
    ? { name, content: form.get('content') ?? '' }
    : await releaseFile(request, form.get('held') ?? '');
  if (file === undefined)
    return refuseFile(request, `admin.upload.${form.has('held') ? 'expired' : 'missing'}`, 400);
  if (Buffer.byteLength(file.content, 'base64') > MOST_UPLOAD_BYTES) return tooLarge(request);

  const keep = async (): Promise<object> => ({ subject: file.name, held: await holdFile(request, file) });
  if (form.has('revise')) return showPage(request, await keep());
  const values = typedValues(OPTIONS, form);
  const filled = Object.fromEntries(Object.entries(values).filter(([, text]) => text !== ''));
  // A file that has just been chosen has not had its dry run.
  const dryRun = Boolean(name) || !form.has('apply');
  const input = { ...inputOf(OPTIONS, values, filled, t).input, content: file.content, dryRun };
  const outcome = await uploadUsers(site, admin, input);
  if (outcome.ok && !dryRun) return showPage(request, { subject: file.name, report: outcome.value });
  if (outcome.ok) return showPage(request, { ...(await keep()), report: outcome.value });
  const marks = marksOf([FILE, ...OPTIONS], outcome, input, t);
  return showPage(request, { ...(await keep()), marks }, REFUSAL_STATUS[outcome.reason]);
}

const ON_UPLOAD = { path: '/users/upload', right: 'sso:users:edit' } as const;

export const UPLOAD_ROUTES: ConsoleRoute[] = [
  { ...ON_UPLOAD, method: 'get', handle: async (request) => showPage(request, {}) },
  // A form may bring a new file beside the one that it holds.
  {
    ...ON_UPLOAD,
    method: 'post',
    handle: upload,
    upload: { mostBytes: 2 * MOST_UPLOAD_BODY_BYTES, tooLarge },
  },
];
