// What is wrong with a request, as the console says it: beside the field at fault, and in the page's language if it can.
import type { Problem, Refusal } from '../../directory/changes/outcome.js';
import type { Translate } from '../../http/messages.js';
import { type Field, type Mark, type Marks, valueAt } from './fields.js';
import { translateRefusal } from './translate-refusal.js';

/** Each of these reasons has one meaning, so the console has words of its own for it: `admin.reason.REASON`. */
function isSelfExplaining({ reason }: Refusal, { path }: Problem): boolean {
  if (reason === 'not-found') return path.length === 0;
  return reason === 'exists' || reason === 'conflict' || reason === 'last-administrator';
}

/** Puts each problem at its field, or under '' if it belongs to none. `input` is what the operation was given. */
export function marksOf(fields: Field[], refusal: Refusal, input: object, t: Translate): Marks {
  const marks: Marks = new Map();
  for (const problem of refusal.problems) {
    const where = `${problem.path.join('.')}.`;
    const name = fields.find((field) => where.startsWith(`${field.name}.`))?.name ?? '';
    const mark = isSelfExplaining(refusal, problem)
      ? { text: t(`admin.reason.${refusal.reason}`) }
      : quoted(problem, name, input, t);
    marks.set(name, [...(marks.get(name) ?? []), mark]);
  }
  return marks;
}

/** The operation's own message. If it is about one of several items in a field, that item is named. */
function quoted({ path, message }: Problem, fieldName: string, input: object, t: Translate): Mark {
  const [step] = path.slice(fieldName ? fieldName.split('.').length : 0);
  const item = typeof step === 'number' ? valueAt(input, path) : step;
  const isNamed = typeof item !== 'string' || message.includes(`"${item}"`);
  const translated = translateRefusal(message, t);
  const said = translated ?? message;
  const text = isNamed ? said.charAt(0).toUpperCase() + said.slice(1) : `“${item}”: ${said}`;
  return translated ? { text } : { text, language: 'en' };
}
