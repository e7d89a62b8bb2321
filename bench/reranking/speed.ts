// Parsing and reranking one sentence, as after a move of the cursor. It uses the parsers that other sections train.
import { existsSync } from 'node:fs';
import type { Candidate, Sentence } from '../../server/src/corpus/sentence';
import type { BilingualParser } from '../../server/src/parse/bilingual';
import { bestParses } from '../../server/src/parse/parser';
import { parsePhrases, type PhraseParser } from '../../server/src/parse/phrases/parser';
import { tagged } from '../../server/src/parse/pipeline';
import { FEATURES } from '../../server/src/rerank/features';
import { rerank } from '../../server/src/rerank/rerank';
import { measureLists, trainReranker } from '../../server/src/rerank/train';
import { loadModel } from '../../server/src/workspace/storage/model-file';
import { scratch } from '../support';
import { alignedLists, type Task } from './lists';

function time<T>(title: string, items: T[], work: (item: T) => unknown): void {
  items.forEach(work);
  const times = items.map((item) => {
    const before = process.cpuUsage();
    work(item);
    const { user, system } = process.cpuUsage(before);
    return (user + system) / 1000;
  });
  const [median, high] = [0.5, 0.95].map((share) =>
    times.toSorted((a, b) => a - b)[Math.floor(share * times.length)].toFixed(0),
  );
  console.log(`  ${title}: ${median} CPU ms at the median, ${high} at the 95th percentile`);
}

export async function speed(task: Task): Promise<void> {
  const file = scratch(`reranking/${task.kind === 'phrases' ? 'ewt' : task.language}.parser`);
  if (!existsSync(file))
    return console.log(`Skipped ${task.kind}: the sections "parser" and "dependencies" train the parsers.`);
  const { data } = await loadModel<PhraseParser | BilingualParser>(file);
  const parse = (sentence: Sentence, count: number): Candidate[] =>
    'target' in data
      ? bestParses(data.target.parser, tagged(data.target, { sentence }), count)
      : parsePhrases(data, sentence, count);
  const all = await alignedLists(task, 'dev');
  const lists = all
    .filter(({ gold }) => Math.abs(gold.words.length - 30) <= 2)
    .map((list) => ({ ...list, sentence: list.gold, candidates: parse(list.gold, 100) }));
  const reranker = trainReranker(measureLists(all.slice(0, 100), FEATURES), 'listwise');
  console.log(`${task.kind}: ${lists.length} sentences of 28 to 32 words`);
  time('100 candidates, default weights', lists, rerank);
  time('100 candidates, all features', lists, (list) => rerank({ ...list, reranker }));
  time('parse, rerank and explain 50 candidates', lists, (list) =>
    JSON.stringify(
      rerank({ ...list, candidates: parse(list.gold, 50) }).parses.map(({ candidate, explain }) => [
        candidate,
        explain(),
      ]),
    ),
  );
}
