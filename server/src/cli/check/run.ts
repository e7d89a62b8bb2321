// `twintree check`: the editor's engine, run once.
import { Refusal } from '../../corpus/refusal';
import { checkOutputs, compareWithBaseline, loadBaseline, loaded, read, repairAll, runChecks } from '../../engine';
import { warn, withProgress, writeResult } from '../terminal';
import { asHtml } from './html';
import { asJson } from './json';
import { type CheckFlags, readOptionsOf, sortArguments } from './options';
import { asSarif } from './sarif';
import { newIn, type Result } from './summary';
import { asText } from './text';

const WRITERS = { text: asText, json: asJson, sarif: asSarif, html: asHtml };
const SEVERITIES = ['error', 'warning', 'information'];

/** Returns the exit status. */
export async function runCheck(...given: [string[], CheckFlags]): Promise<number> {
  const [names, flags] = sortArguments(...given);
  const { baseline, updateBaseline = false } = flags;
  if (baseline === undefined && updateBaseline) throw new Refusal('--update-baseline needs --baseline FILE.');
  let corpus = loaded(await read(names, readOptionsOf(flags)));
  await checkOutputs(
    [flags.output],
    corpus.files.map(({ path }) => path),
  );
  const stored = baseline === undefined ? [] : loadBaseline(baseline, updateBaseline);
  if (flags.fix) {
    for (const name of await repairAll(corpus, flags.mine)) warn(`Repaired ${name}.`);
    corpus = corpus.readAgain();
  }
  const result: Result = await withProgress((progress) => runChecks(corpus, { ...flags, progress }));
  if (baseline !== undefined) result.baseline = compareWithBaseline(result, baseline, stored, updateBaseline);
  if (result.baseline?.text) await writeResult(result.baseline.text, baseline);
  await writeResult(WRITERS[flags.format](result, flags), flags.output);
  const failing = SEVERITIES.slice(0, SEVERITIES.indexOf(flags.failOn) + 1);
  return newIn(result).some(({ severity }) => failing.includes(severity)) ? 1 : 0;
}
