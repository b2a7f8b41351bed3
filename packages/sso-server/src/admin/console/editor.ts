// A form that creates or changes one record. It keeps what was typed, and merges with what someone else has saved meanwhile.
import { done, type Outcome, type Refusal } from '../../directory/changes/outcome.js';
import type { Right } from '../../directory/records/rights.js';
import { REFUSAL_STATUS } from '../refusal-status.js';
import {
  differing,
  type Field,
  fingerprints,
  inputOf,
  type Marks,
  shownValues,
  typedValues,
  type Values,
} from './fields.js';
import { marksOf } from './marks.js';
import { show } from './page.js';
import type { ConsoleRequest, ConsoleRoute } from './route.js';

export interface Section {
  /** A message key. */
  title?: string;
  fields: Field[];
  /** It is shown closed, unless something in it was changed or is at fault. */
  folds?: boolean;
}

type EditedRecord = { version: number };

export interface Editor<T> {
  path: string;
  /** Names the messages of the fields: `admin.KIND.FIELD`. */
  kind: string;
  /** The message keys of the heading and of the button. */
  title: string;
  submit: string;
  right: Right;
  /** Lets others see the form, with nothing to press. */
  viewRight?: Right;
  /** A view that draws more around the form. */
  view?: string;
  sections(request: ConsoleRequest): Section[] | Promise<Section[]>;
  load?(request: ConsoleRequest): Promise<Outcome<T & EditedRecord>>;
  mayChange?(request: ConsoleRequest, record: T): boolean;
  save(request: ConsoleRequest, input: object): Promise<Outcome<T>>;
  saved(request: ConsoleRequest, record: T): undefined;
  /** Where "Cancel" leads. */
  back(request: ConsoleRequest): string;
}

/** The record as it is stored now, and the fields that this person has changed. */
interface Draft<T> {
  sections: Section[];
  fields: Field[];
  found: Outcome<(T & EditedRecord) | undefined>;
  record: (T & EditedRecord) | undefined;
  stored: Values;
  mine: Values;
  /** The fields that someone else has changed, if the record is no longer as the form showed it. */
  theirs: Values | undefined;
}

export function editorRoutes<T>(editor: Editor<T>): ConsoleRoute[] {
  const { path, right, viewRight = right } = editor;
  return [
    { method: 'get', path, right: viewRight, handle: (request) => open(editor, request) },
    {
      method: 'post',
      path,
      right,
      handle: (request) => save(editor, request),
      expired: async (request) => {
        const marks = new Map([['', [{ text: request.t('admin.problem.expired') }]]]);
        return showForm(editor, request, await draftOf(editor, request), marks, 403);
      },
    },
  ];
}

async function open<T>(editor: Editor<T>, request: ConsoleRequest): Promise<Refusal | undefined> {
  const draft = await draftOf(editor, request);
  return draft.found.ok ? showForm(editor, request, draft, new Map(), 200) : draft.found;
}

async function save<T>(editor: Editor<T>, request: ConsoleRequest): Promise<undefined> {
  const { t, form } = request;
  const draft = await draftOf(editor, request);
  const { fields, found, record, stored, mine, theirs } = draft;
  const showRefused = (refusal: Refusal, input: object): undefined =>
    showForm(editor, request, draft, marksOf(fields, refusal, input, t), REFUSAL_STATUS[refusal.reason]);

  if (!found.ok) return showRefused(found, {});
  if (theirs) return showForm(editor, request, draft, new Map(), REFUSAL_STATUS.conflict);
  const { input, marks } = inputOf(fields, { ...stored, ...mine }, mine, t);
  // `retype` marks a form that was held while its sender signed in again, and so has lost its password.
  if (marks.size > 0 || form.has('retype'))
    return showForm(editor, request, draft, marks, REFUSAL_STATUS.invalid);

  const outcome = await editor.save(request, record ? { ...input, version: record.version } : input);
  if (outcome.ok) return editor.saved(request, outcome.value);
  if (outcome.reason !== 'conflict') return showRefused(outcome, input);
  // Someone else has saved since the draft was made, so it is made again with their changes.
  return showForm(editor, request, await draftOf(editor, request), new Map(), REFUSAL_STATUS.conflict);
}

async function draftOf<T>(editor: Editor<T>, request: ConsoleRequest): Promise<Draft<T>> {
  const { ctx, form } = request;
  const sections = await editor.sections(request);
  const fields = sections.flatMap((section) => section.fields);
  const found = (await editor.load?.(request)) ?? done(undefined);
  const record = found.ok ? found.value : undefined;
  const stored = shownValues(fields, record);
  const typed = typedValues(fields, form);
  const draft = { sections, fields, found, record, stored };
  if (record === undefined || ctx.method !== 'POST') {
    return { ...draft, mine: differing(typed, fingerprints(stored)), theirs: undefined };
  }
  const seen = new URLSearchParams(form.get('seen') ?? '');
  const theirs = differing(stored, seen);
  const isStale = form.get('version') !== String(record.version) || Object.keys(theirs).length > 0;
  return { ...draft, mine: differing(typed, seen), theirs: isStale ? theirs : undefined };
}

function showForm<T>(
  editor: Editor<T>,
  request: ConsoleRequest,
  draft: Draft<T>,
  marks: Marks,
  status: number,
): undefined {
  const { sections, record, stored, mine, theirs } = draft;
  const { admin, form, name } = request;
  // A password is never written into a page, and leaving the field empty must not pass unnoticed.
  if ((mine.password || form.has('retype')) && !marks.has('password')) {
    marks.set('password', [{ text: request.t('admin.problem.retype') }]);
  }
  const mayChange = !record || (editor.mayChange?.(request, record) ?? true);
  const data = {
    title: editor.title,
    subject: name,
    kind: editor.kind,
    submit: editor.submit,
    back: editor.back(request),
    readOnly: !admin.rights.includes(editor.right) || !mayChange,
    hidden: record ? Object.entries({ version: record.version, seen: fingerprints(stored) }) : [],
    values: { ...stored, ...mine, password: '' },
    sections,
    record,
    mine,
    theirs,
    marks,
  };
  return show(request, editor.view ?? 'editor', data, status);
}
