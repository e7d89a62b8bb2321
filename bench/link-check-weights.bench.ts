// Rebuilds server/src/checks/detection/links/weights.json from link files of several qualities on the development sets.
import { writeFileSync } from 'node:fs';
import { doubtOf, needOf } from '../server/src/checks/detection/links/link-evidence';
import { isLeftOut } from '../server/src/checks/detection/links/profile';
import type { Explanation } from '../server/src/corpus/explanation';
import type { Link } from '../server/src/corpus/pair';
import { sameLink } from '../server/src/formats/links/pharaoh';
import { fitLogistic } from '../server/src/learn/logistic';
import { seeded } from '../server/src/learn/random';
import { alignedHere, developmentSets, type GoldSet, statusOf, withLinks } from './alignment-data';
import { combined, runFastAlign } from './alignment-peers';
import { peer } from './support';

type Examples = { explanation: Explanation; isRight: boolean }[];

/** The gold links, with a share of them lost or moved a few words. */
function damaged({ pairs, gold }: GoldSet, share: number): Link[][] {
  const random = seeded(1);
  return gold.map((links, n) =>
    links.flatMap((link) => {
      if (random() >= share) return [link];
      const target = link.target + Math.round(12 * (random() - 0.5));
      return random() < 0.3 || !pairs[n].target.words[target] ? [] : [{ ...link, target }];
    }),
  );
}

function fit(examples: Examples): Record<string, number> {
  const names = [...new Set(examples.flatMap(({ explanation }) => explanation.features.map(({ name }) => name)))];
  const [right, wrong] = [true, false].map((label) =>
    examples
      .filter(({ isRight }) => isRight === label)
      .map(({ explanation }) =>
        names.map((name) =>
          explanation.features.reduce((sum, found) => sum + (found.name === name ? found.value : 0), 0),
        ),
      ),
  );
  return Object.fromEntries(fitLogistic(right, wrong).map((weight, n) => [names[n], Number(weight.toFixed(2))]));
}

async function main(fastAlign: string): Promise<void> {
  const [doubtful, missing]: Examples[] = [[], []];
  for (const set of await developmentSets()) {
    const { pairs, gold, partial } = set;
    const aligned = alignedHere(pairs);
    const run = runFastAlign(fastAlign, pairs);
    const automatic = (['intersect', 'grow-diag-final-and'] as const).map((method) =>
      combined(run, method).slice(0, gold.length),
    );
    for (const file of [...automatic, ...[0.03, 0.06, 0.15].map((share) => damaged(set, share))]) {
      const { linkedPairs, profile } = withLinks(pairs, aligned, file);
      linkedPairs.forEach((linked, n) => {
        for (const link of file[n].filter(({ possible }) => !possible)) {
          const status = statusOf(link, gold[n], partial);
          if (status !== 'unscored')
            doubtful.push({ explanation: doubtOf(link, linked, profile), isRight: status === 'wrong' });
        }
        for (const link of linked.alignment.links) {
          const status = statusOf(link, gold[n], partial);
          if (
            status === 'unscored' ||
            file[n].some((given) => sameLink(given, link)) ||
            isLeftOut(profile.leftOut, linked.pair, link)
          )
            continue;
          missing.push({ explanation: needOf(link, linked, profile), isRight: status !== 'wrong' });
        }
      });
    }
  }
  const about = {
    fittedOn: "fast_align's links and damaged gold links for the Hansards trial set, Romanian-English and SMULTRON.",
    command: 'npm run bench -- link-check-weights',
  };
  const weights = JSON.stringify({ ...about, doubtful: fit(doubtful), missing: fit(missing) }, undefined, 2);
  writeFileSync('server/src/checks/detection/links/weights.json', `${weights}\n`);
  console.log(weights);
}

const fastAlign = peer('FAST_ALIGN');
if (fastAlign) void main(fastAlign);
