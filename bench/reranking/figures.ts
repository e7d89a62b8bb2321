// Trains on the dev half and reports on the test half, through the command line.
import { rerank } from '../../server/src/methods/rerank/rerank';
import { accuracyOf, errorsOf, scorerAgainst, sumOf, type MatchCounts } from '../../server/src/methods/rerank/accuracy';
import { treeOf } from '../../server/src/corpus/tree';
import { betterParse } from '../../server/src/checks/detection/better-parse';
import { choiceOf } from '../../server/src/methods/rerank/examples';
import { FEATURES } from '../../server/src/methods/rerank/features';
import { evaluate, fit, measureLists } from '../../server/src/methods/rerank/train';
import { score, scratch, twintree } from '../support';
import { alignedLists, filesOf, type Task } from './lists';

const signed = (gain: number): string => `${gain < 0 ? '' : '+'}${gain.toFixed(2)}`;

const CROSS_VALIDATED = ['listwise', 'paper'];

export function trained(task: Task, methods: string[]): void {
  const [dev, test] = [filesOf(task, 'dev'), filesOf(task, 'test')];
  const [model, output] = ['reranker.model', 'winners'].map((name) => scratch(`reranking/${name}`));
  const accuracy = (...options: string[]): string => {
    twintree('annotate', model, test.nbest, ...options, '-o', output);
    return (
      task.kind === 'phrases' ? score('brackets', test.gold, output).f1 : score('conllu', test.gold, output).uas
    ).toFixed(2);
  };
  for (const method of methods) {
    const data = ['--parallel', dev.translation, dev.gold, '--nbest', dev.nbest];
    if (dev.bitext.length) data.push('--bitext', ...dev.bitext);
    const folds = task.language === 'de' && CROSS_VALIDATED.includes(method) ? ['--cross-validate'] : [];
    const run = twintree('train', 'reranker', ...data, '--method', method, ...folds, '-o', model);
    console.log(`${task.kind}, ${task.language}, --method ${method} (${run.cpuSeconds.toFixed(0)} CPU s)`);
    if (folds.length) console.log(`  dev: ${/7-fold.*/.exec(run.stderr)?.[0]}`);
    console.log(
      `  test: ${accuracy('--source', test.translation)}${method === 'listwise' ? `; without the translation ${accuracy()}` : ''}`,
    );
  }
}

/** The default weights on the test half, and how often `better-parse` fires on gold trees and on first parses. */
export async function untrained(task: Task): Promise<void> {
  const [firsts, chosen, best]: MatchCounts[][] = [[], [], []];
  const found = { gold: 0, first: 0, better: 0, worse: 0 };
  for (const list of await alignedLists(task, 'test')) {
    const ranking = rerank({ ...list, sentence: list.gold });
    const first = ranking.parses.find(({ oldRank }) => oldRank === 1);
    if (!first) continue;
    const scoreOf = scorerAgainst(treeOf(list.gold));
    const tallies = ranking.parses.map(({ tree }) => scoreOf(tree));
    firsts.push(scoreOf(first.tree));
    chosen.push(tallies[0]);
    best.push(tallies.reduce((a, b) => (errorsOf(b) < errorsOf(a) ? b : a)));
    if (betterParse(ranking, list.gold)) found.gold++;
    if (!betterParse({ ...ranking, current: first }, first.candidate.sentence)) continue;
    const gain = errorsOf(scoreOf(first.tree)) - errorsOf(tallies[0]);
    found.first++;
    if (gain) found[gain > 0 ? 'better' : 'worse']++;
  }
  const [baseline, reranked, oracle] = [firsts, chosen, best].map((tallies) => accuracyOf(sumOf(tallies)).toFixed(2));
  console.log(`${task.kind}, ${task.language}: first ${baseline}, default weights ${reranked}, oracle ${oracle}`);
  console.log(
    `  better-parse on ${found.gold} of ${firsts.length} gold trees, and on ${found.first} first parses (fix better ${found.better}, worse ${found.worse})`,
  );
}

/** What each feature gains on the test half when it alone is added to the parser's score. */
export async function contributions(tasks: Task[]): Promise<void> {
  const gains: string[][] = FEATURES.map(() => []);
  for (const task of tasks) {
    const [dev, test] = [await alignedLists(task, 'dev'), await alignedLists(task, 'test')];
    // The tables of the probabilistic features count first parses, so they learn nothing of the test half's gold trees.
    const set = measureLists([...dev, ...test], FEATURES);
    const size = dev.filter(({ candidates }) => candidates.length).length;
    const [training, held] = [set.examples.slice(0, size), set.examples.slice(size)];
    FEATURES.forEach((own, n) => {
      const weights = fit({ ...set, examples: training }, 'listwise', ({ feature }) => feature === own);
      const { baseline, reranked } = evaluate(
        held,
        held.map((example) => choiceOf(example, weights)),
      );
      gains[n].push(signed(reranked - baseline));
    });
  }
  FEATURES.forEach(({ name, meaning }, n) => console.log(`| \`${name}\` | ${meaning} | ${gains[n].join(' | ')} |`));
}
