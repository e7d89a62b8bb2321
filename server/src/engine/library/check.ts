import { runChecks } from './checking';
import { loaded } from './loaded-corpus';
import { resultOf } from './results';
import type { CheckOptions, CheckResult, Corpus } from './types';

/** Validates a corpus as it stands in memory, and looks for likely errors where it has a translation. */
export async function check(corpus: Corpus, options: CheckOptions = {}): Promise<CheckResult> {
  const own = loaded(corpus);
  const checked = await runChecks(own, options);
  const result = resultOf(checked, options.explain);
  result.findings.forEach((finding, n) => own.reports.set(finding, checked.reports[n]));
  return result;
}
