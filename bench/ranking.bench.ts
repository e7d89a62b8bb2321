// Rebuilds the ranking's shipped weights: `npm run bench -- ranking`.
// With `unseen`, it fits a set without each group of languages instead, for `findings` to report on.
import { writeFileSync } from 'node:fs';
import { counted, fitWeights, fitWithout } from './ranking/fitting';
import { RANKING_INPUTS } from './ranking/inputs';
import { GROUPS, hasRelease, LANGUAGES, NO_RELEASE } from './ranking/languages';
import { trainingSets } from './ranking/training-sets';
import { scratch } from './support';

const ABOUT = {
  fittedOn:
    'The development half of PUD (505 sentences) in German, French, Chinese, English, Finnish, Indonesian, Russian, Spanish, Swedish and Turkish: parsed, partly corrected, and with planted errors.',
  command: 'npm run bench -- ranking',
  inputs: RANKING_INPUTS,
};

function write(file: string, weights: object): void {
  writeFileSync(file, `${JSON.stringify(weights)}\n`);
  console.log(`Wrote ${file}`);
}

if (!hasRelease) {
  console.log(`Skipped: ${NO_RELEASE}`);
  process.exit(0);
}

const sets = trainingSets([...new Set([...LANGUAGES, ...GROUPS.flat()])]).map(counted);
if (process.argv.includes('unseen')) {
  for (const left of GROUPS)
    write(scratch(`ranking-without-${left[0]}.json`), fitWithout(left, sets, GROUPS, console.log));
} else {
  write('server/src/checks/detection/ranking.weights.json', { ...ABOUT, ...fitWeights(sets, GROUPS, console.log) });
}
