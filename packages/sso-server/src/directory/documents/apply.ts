// Makes the stored roles, users and services agree with a document: all or nothing, and safe to repeat.
import { type Actor, type ChangeContext, commitChange } from '../changes/commit.js';
import type { Effect } from '../changes/effect.js';
import { done, invalid, type Outcome, type Problem, under } from '../changes/outcome.js';
import { type DraftContext, draftUsers } from '../records/draft-users.js';
import { type MetadataContext, resolveAllMetadata } from '../records/resolve-metadata.js';
import { permissionWarnings } from '../records/rights.js';
import { writeRoles } from '../records/write-roles.js';
import { writeServices } from '../records/write-services.js';
import { writeUsers } from '../records/write-users.js';
import { readDocument } from './document.js';

export interface Applied {
  effects: Effect[];
  unchanged: number;
  warnings: string[];
}

/** It checks no rights: only the operator's commands may call it. */
export async function applyDocument(
  context: ChangeContext & DraftContext & MetadataContext,
  actor: Actor,
  input: unknown,
  options: { dryRun?: boolean | undefined } = {},
): Promise<Outcome<Applied>> {
  const document = readDocument(input);
  if (!document.ok) return document;
  const { roles, users, services } = document.value;
  const drafts = await draftUsers(context, users);
  const resolved = await resolveAllMetadata(context, services);
  const warnings = permissionWarnings([...roles.values()].flatMap(({ permissions }) => permissions ?? []));

  return commitChange(
    context,
    actor,
    async (change) => {
      const roleEffects = await writeRoles(change, roles);
      const userEffects = drafts.ok ? await writeUsers(change, drafts.value) : drafts;
      const serviceEffects = resolved.ok ? await writeServices(change, resolved.value) : resolved;
      if (!userEffects.ok || !serviceEffects.ok) {
        return invalid([...problemsIn('users', userEffects), ...problemsIn('services', serviceEffects)]);
      }
      const effects = [...roleEffects, ...userEffects.value, ...serviceEffects.value];
      return done({ effects, unchanged: roles.size + users.size + services.size - effects.length, warnings });
    },
    options,
  );
}

function problemsIn(section: string, outcome: Outcome<unknown>): Problem[] {
  return outcome.ok ? [] : under([section], outcome.problems);
}
