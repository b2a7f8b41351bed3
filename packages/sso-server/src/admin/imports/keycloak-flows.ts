// Keycloak keeps its access rules in the steps of a browser flow. This finds those that go beyond signing in.
import { z } from 'zod';
import type { ServiceDefinition } from '../../directory/services/definition.js';
import type { Findings } from './apereo/findings.js';

export const keycloakFlow = z.object({
  id: z.string().optional(),
  alias: z.string(),
  authenticationExecutions: z
    .array(
      z.object({
        authenticator: z.string().optional(),
        flowAlias: z.string().optional(),
        requirement: z.string(),
      }),
    )
    .default([]),
});

type KeycloakFlow = z.output<typeof keycloakFlow>;

/** Steps that only find out who the person is, or that ask for a second factor from those who have one, as Hallpass does. */
const PLAIN =
  /^(auth-(cookie|spnego|username-password-form|username-form|password-form)|identity-provider-redirector|organization|conditional-(user-configured|credential))$/;
/** With one of these as the only way in, a password is not enough. */
const ELSEWHERE = /^(auth-spnego|identity-provider-redirector)$/;
const PASSWORD = /^auth-(username-)?password-form$/;
const SECOND_FACTOR = /^(auth-otp-form|webauthn-authenticator|auth-recovery-authn-code-form)$/;

/** `start` is a flow's alias or id. An export that has no flows has Keycloak's own. */
export function flowRules(flows: KeycloakFlow[], start: string, findings: Findings): ServiceDefinition {
  const rules: ServiceDefinition = {};
  const seen = new Set<string>();
  const steps: { authenticator: string; requirement: string }[] = [];

  function walk(name: string, isConditional: boolean): void {
    if (seen.has(`${name} ${isConditional}`)) return;
    seen.add(`${name} ${isConditional}`);
    const flow = flows.find(({ id, alias }) => id === name || alias === name);
    if (flow === undefined && name !== 'browser')
      findings.refusals.push(`the flow "${name}" is not in the file, and may hold access rules`);
    for (const { authenticator = '', flowAlias, requirement } of flow?.authenticationExecutions ?? []) {
      if (requirement === 'DISABLED') continue;
      steps.push({ authenticator, requirement });
      if (flowAlias !== undefined) walk(flowAlias, isConditional || requirement === 'CONDITIONAL');
      else if (SECOND_FACTOR.test(authenticator)) {
        if (!isConditional && requirement !== 'OPTIONAL') rules.requireSecondFactor = true;
      } else if (!PLAIN.test(authenticator)) {
        findings.refusals.push(
          `the flow "${flow?.alias}" has the step ${authenticator}, which Hallpass cannot keep`,
        );
      }
    }
  }

  walk(start, false);
  const takesPassword = steps.some(({ authenticator }) => PASSWORD.test(authenticator));
  for (const { authenticator, requirement } of steps) {
    if (ELSEWHERE.test(authenticator) && (requirement === 'REQUIRED' || !takesPassword))
      findings.refusals.push(
        `the browser flow lets people in only through ${authenticator}, and Hallpass would take a password too`,
      );
  }
  return rules;
}
