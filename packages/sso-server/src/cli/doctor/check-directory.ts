// Whether the database works, and holds what an installation needs to be of use.
import { checkDatabase } from '../../admin/health/check-stores.js';
import type { Finding } from '../../admin/health/finding.js';
import { hasAdministrator } from '../../directory/records/rights.js';
import type { Hallpass } from '../../hallpass.js';

export async function checkDirectory(hallpass: Pick<Hallpass, 'database' | 'registry'>): Promise<Finding[]> {
  const findings = await checkDatabase(hallpass, { withTotals: true });
  if (findings.some(({ level }) => level === 'problem')) return findings;
  const warn = (message: string): void =>
    void findings.push({ topic: 'database', level: 'warning', message });
  if (hallpass.registry.all().length === 0)
    warn('No app can sign anyone in yet. Register one with `sso-server service add`, or in the console.');
  if (!(await hallpass.database.query(hasAdministrator)))
    warn('There is no administrator. Make one with `sso-server admin NAME`.');
  return findings;
}
