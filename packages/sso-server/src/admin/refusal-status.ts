// The HTTP status of each way in which an administrative operation is refused, for the API and the console alike.
import type { RefusalReason } from '../directory/changes/outcome.js';

export const REFUSAL_STATUS: Record<RefusalReason, number> = {
  invalid: 400,
  forbidden: 403,
  'not-found': 404,
  exists: 409,
  conflict: 409,
  'last-administrator': 409,
};
