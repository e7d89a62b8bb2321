// `twintree check --level 3` on EWT train beside UD's validate.py, and on ten copies of that file.
// UD_VALIDATOR is the path of validate.py, and PYTHON an interpreter that has its requirements.
import { readFileSync, writeFileSync } from 'node:fs';
import { standardOf, validateBlock } from '../server/src/checks/validation/validate';
import { conllu } from '../server/src/formats/conllu';
import { corpus, measure, peer, scratch, twintree, type Run } from './support';

const train = corpus('ud/en_ewt-ud-train.conllu');
const median = (values: number[]): number => values.toSorted((a, b) => a - b)[values.length >> 1];

/** The run with the median CPU time. */
function check(file: string, runs: number): Run {
  const all = Array.from({ length: runs }, () => twintree('check', '--level', '3', '--no-config', file));
  return all.sort((a, b) => a.cpuSeconds - b.cpuSeconds)[runs >> 1];
}

const show = (name: string, { cpuSeconds, wallSeconds, peakMegabytes }: Run): void =>
  console.log(`${name}: ${cpuSeconds.toFixed(2)} s CPU, ${wallSeconds.toFixed(2)} s wall, ${peakMegabytes} MB`);

function compare(ours: Run, validator: string): void {
  const theirs = measure(process.env.PYTHON ?? 'python3', [validator, '--lang', 'ud', '--level', '3', train]);
  if (!/\*\*\* (?:PASSED|FAILED)/.test(theirs.stderr + theirs.stdout))
    throw new Error(`validate.py did not finish:\n${theirs.stderr}`);
  show('validate.py', theirs);
  console.log(`validate.py takes ${(theirs.cpuSeconds / ours.cpuSeconds).toFixed(1)} times the CPU time.`);
}

/** The engine's share of a keystroke near the top of the file, where every later sentence has to move. */
function keystrokeMilliseconds(text: string): number {
  let document = conllu.read(text);
  const standard = standardOf(document);
  const times = Array.from({ length: 101 }, (_, n) => {
    const block = document.entries[n];
    const at = block.start + conllu.locate(block, { word: 0, field: 'upos' }).end;
    const start = performance.now();
    document = conllu.update(document, { start: at, end: at, text: 'X' });
    validateBlock(document.entries[n], standard);
    return performance.now() - start;
  });
  return median(times);
}

const once = check(train, 5);
show('twintree check', once);
const validator = peer('UD_VALIDATOR');
if (validator) compare(once, validator);

const text = readFileSync(train, 'utf8');
const tenfold = Array.from({ length: 10 }, (_, n) => text.replace(/^# sent_id = /gm, `$&${n}-`)).join('');
const large = scratch('ewt-tenfold.conllu');
writeFileSync(large, tenfold);
const ten = check(large, 1);
show('ten times the size', ten);
console.log(
  `That is ${(ten.cpuSeconds / once.cpuSeconds).toFixed(1)} times the CPU time and ${(ten.peakMegabytes / once.peakMegabytes).toFixed(1)} times the memory.`,
);
console.log(
  `Reading and validating the edited sentence there: ${keystrokeMilliseconds(tenfold).toFixed(1)} ms (median).`,
);
