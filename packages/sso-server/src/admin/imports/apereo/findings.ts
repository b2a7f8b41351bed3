// What the translation of one Apereo service has to tell the operator.

export interface Findings {
  /** Rules that Hallpass cannot keep. With any of these the service must not be opened. */
  refusals: string[];
  /** What was left out or changed without letting anyone new in. */
  warnings: string[];
}
