// The report "Are they out?" as CSV, for an auditor.
import { done, type Outcome } from '../../directory/changes/outcome.js';
import type { AdminContext, Administrator } from '../administrator.js';
import { csvHead, csvRows } from '../csv.js';
import { getOutReport, outReport } from './report.js';

const COLUMNS = [
  'user',
  'verdict',
  'account',
  'sessions',
  'checkedAt',
  'since',
  'hasAuditGap',
  ...Object.keys(outReport.shape.apps.element.shape),
];

/** Each row repeats the verdict, so that it stands alone. A person with no apps still gets one. */
export async function exportOutReport(
  context: AdminContext,
  admin: Administrator,
  input: unknown,
): Promise<Outcome<string[]>> {
  const report = await getOutReport(context, admin, input);
  if (!report.ok) return report;
  const { apps, ...person } = report.value;
  const rows = (apps.length > 0 ? apps : [{}]).map((app) => ({
    ...person,
    hasAuditGap: String(person.hasAuditGap),
    ...app,
  }));
  return done([csvHead(COLUMNS), await csvRows(COLUMNS, rows)]);
}
