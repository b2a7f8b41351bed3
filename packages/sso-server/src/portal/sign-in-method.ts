// The seam for a way to prove identity. A method shows its part of a page and checks what comes back. It opens no session.
import type { Context } from 'koa';
import type { Account } from '../directory/accounts/account.js';
import { acceptsMethod } from '../directory/services/ways.js';
import type { Area } from '../http/areas.js';
import { optional } from '../http/form.js';
import type { Proof } from '../sessions/sign-in.js';
import type { Session } from '../stores/sessions/contract.js';
import { type FormError, formError } from './form-errors.js';
import type { LoginRequest } from './login/login-request.js';
import type { Pending } from './login/pending.js';
import type { Portal } from './portal.js';

/** The occasions on which a person is asked for a proof, and what a method is given at each. */
interface Occasions {
  /** On the login page. */
  first: LoginRequest;
  /** As the second factor, in a sign-in or a step-up. */
  second: LoginRequest & { account: Account };
  /** Before a sensitive change at /account. */
  again: { site: Portal; ctx: Context; account: Account };
  /** In place of `again`, before a change to the factors themselves. Only the account's strongest, or a recovery code, may serve. */
  strongest: Occasions['again'];
}

export type Occasion = keyof Occasions;
export type Asked<When extends Occasion> = Occasions[When];

/** A partial view, which also sees the data of the page around it. */
export interface Offer {
  view: string;
  data?: Record<string, unknown>;
  /** Above the other offers, or below the button of a sensitive change. */
  place?: 'top' | 'bottom' | undefined;
  /** It holds a proof already, so the page shows no other offer. */
  isEnough?: true;
}

/** With a FormError the page is shown again. Undefined: the method has answered the request itself. */
export type Attempted = ({ ok: true } & Proof) | FormError | undefined;

export interface Step<When extends Occasion> {
  isOffered(asked: Asked<When>): boolean;
  offer(asked: Asked<When>): Offer | Promise<Offer>;
  /** Called for a form whose field `using` names the method. The first method on offer needs no such field. */
  prove(asked: Asked<When>, form: URLSearchParams): Promise<Attempted>;
}

/** Sets up a second factor in the middle of a sign-in, for someone who must have one. */
export interface Enrolment {
  /** Saves `pending` with a stage of its own, and shows a page. */
  begin(request: LoginRequest, pending: Pending): Promise<void>;
  /** Gives what was proved, such as `totp`, at the last step. Before that it answers the request itself. */
  resume(request: LoginRequest, pending: Pending, form: URLSearchParams): Promise<string[] | undefined>;
}

/** Has a password renewed at the end of a sign-in, when its realm demands or advises that. */
export interface Renewal {
  ask(request: LoginRequest, pending: Pending): Promise<void>;
  /** Gives the account once the sign-in may go on. Before that it answers the request itself. */
  resume(request: LoginRequest, pending: Pending, form: URLSearchParams): Promise<Account | undefined>;
}

export interface SignInMethod {
  name: string;
  areas: Area<Portal>[];
  steps: { [When in Occasion]?: Step<When> };
  enrolment?: Enrolment;
  renewal?: Renewal;
  /** Sends the person elsewhere in place of the login page. True if it has answered the request. */
  takeOver?(request: LoginRequest): Promise<boolean>;
  /** Where the browser must go to finish the logout of a session. From there it is to come back to `returnTo`. */
  onwardLogout?(site: Portal, session: Session, returnTo: string): Promise<string | undefined>;
  /** Its rows on /account. */
  accountRows?(site: Portal, account: Account): Offer | Promise<Offer>;
}

function onOffer<When extends Occasion>(
  when: When,
  asked: Asked<When>,
): { name: string; step: Step<When> }[] {
  const service = when === 'first' && 'destination' in asked ? asked.destination?.target.service : undefined;
  return asked.site.methods.flatMap(({ name, steps }) => {
    const step: Step<When> | undefined = steps[when];
    return step?.isOffered(asked) && acceptsMethod(service, name) ? [{ name, step }] : [];
  });
}

export async function offersFor<When extends Occasion>(when: When, asked: Asked<When>): Promise<Offer[]> {
  const offers = await Promise.all(onOffer(when, asked).map(({ step }) => step.offer(asked)));
  const enough = offers.find(({ isEnough }) => isEnough);
  if (enough) return [enough];
  return offers.sort((one, other) => Number(other.place === 'top') - Number(one.place === 'top'));
}

/** A method that is not on offer proves nothing, and neither does a proof of someone other than the person who is asked. */
export async function attempt<When extends Occasion>(
  when: When,
  asked: Asked<When>,
  form: URLSearchParams,
): Promise<Attempted> {
  const using = optional(form, 'using');
  const chosen = onOffer(when, asked).find(({ name }) => using === undefined || name === using);
  if (chosen === undefined) return formError('expired');
  const result = await chosen.step.prove(asked, form);
  const expected = 'account' in asked ? asked.account : undefined;
  if (!result?.ok || expected === undefined) return result;
  const { key, stamp } = result.account;
  return key === expected.key && stamp === expected.stamp ? result : formError('outdated');
}
