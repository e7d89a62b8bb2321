// Parsing, reranking and drawing one sentence, as after a move of the cursor. It uses the parsers that other sections train.
import { existsSync } from 'node:fs';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import type { PairPicture, SidePicture } from '../../protocol/panel';
import type { Candidate, Sentence } from '../../server/src/corpus/sentence';
import { pictureOf } from '../../server/src/engine/modelling/parses/picture';
import type { BilingualParser } from '../../server/src/methods/parse/bilingual';
import { bestParses } from '../../server/src/methods/parse/parser';
import { parsePhrases, type PhraseParser } from '../../server/src/methods/parse/phrases/parser';
import { tagged } from '../../server/src/methods/parse/pipeline';
import { FEATURES } from '../../server/src/methods/rerank/features';
import { rerank } from '../../server/src/methods/rerank/rerank';
import { measureLists, trainReranker } from '../../server/src/methods/rerank/train';
import { loadModel } from '../../server/src/models/model-file';
import { scratch } from '../support';
import { alignedLists, type Task } from './lists';

function summarise(title: string, times: number[]): void {
  const [median, high] = [0.5, 0.95].map((share) =>
    times.toSorted((a, b) => a - b)[Math.floor(share * times.length)].toFixed(0),
  );
  console.log(`  ${title}: ${median} CPU ms at the median, ${high} at the 95th percentile`);
}

/** These modules find the project from their own place, so they are not bundled. */
const script = (file: string): string => pathToFileURL(path.resolve(file)).href;

/** The time of the page's main thread, from the arrival of a picture to its second frame. */
async function draw(pictures: PairPicture[]): Promise<void> {
  const { hasBrowser, launchBrowser } = await import(script('scripts/editor/browser.mjs'));
  if (!hasBrowser()) return console.log('  Skipped drawing: it needs the Chromium of the editor tests.');
  const { openPanel } = await import(script('test/editor/panel-page.mjs'));
  const browser = await launchBrowser();
  const { page } = await openPanel(browser);
  const devTools = await page.context().newCDPSession(page);
  await devTools.send('Performance.enable', { timeDomain: 'threadTicks' });
  const clock = async (): Promise<number> => {
    const { metrics }: { metrics: { name: string; value: number }[] } = await devTools.send('Performance.getMetrics');
    return 1000 * (metrics.find(({ name }) => name === 'TaskDuration')?.value ?? NaN);
  };
  const times: number[] = [];
  for (const pair of pictures) {
    await page.evaluate(`void (window.text = ${JSON.stringify(JSON.stringify({ kind: 'showPair', pair }))})`);
    const before = await clock();
    await page.evaluate(`dispatchEvent(new MessageEvent('message', { data: JSON.parse(text) }));
      new Promise((done) => requestAnimationFrame(() => requestAnimationFrame(done)))`);
    times.push((await clock()) - before);
  }
  await browser.close();
  summarise('draw the pair and its list in Chromium', times);
}

const sideOf = (sentence: Sentence): SidePicture => ({
  uri: '',
  name: '',
  sentence,
  lines: [],
  tags: [],
  relations: [],
  categories: [],
});

async function time<T>(title: string, items: T[], work: (item: T) => unknown): Promise<void> {
  for (const item of items) await work(item);
  const times: number[] = [];
  for (const item of items) {
    const before = process.cpuUsage();
    await work(item);
    const { user, system } = process.cpuUsage(before);
    times.push((user + system) / 1000);
  }
  summarise(title, times);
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
  await time('100 candidates, default weights', lists, rerank);
  await time('100 candidates, all features', lists, (list) => rerank({ ...list, reranker }));
  const picture = async (list: (typeof lists)[number]): Promise<PairPicture> => ({
    ref: { uri: '', sentence: lists.indexOf(list), version: 1 },
    sentenceCount: lists.length,
    target: sideOf(list.gold),
    source: list.translation && sideOf(list.translation),
    links: list.alignment?.links ?? [],
    findings: [],
    parses: await pictureOf({ origin: '', ...rerank({ ...list, candidates: parse(list.gold, 50) }) }),
  });
  await time('parse, rerank and explain 50 candidates', lists, async (list) => JSON.stringify(await picture(list)));
  await draw(await Promise.all(lists.map(picture)));
}
