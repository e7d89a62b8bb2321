// Writes a pair of treebanks with word and phrase links, as Stockholm TreeAligner opens them.
import { existsSync } from 'node:fs';
import { mkdir, rmdir } from 'node:fs/promises';
import path from 'node:path';
import { setImmediate as nextTurn } from 'node:timers/promises';
import { Refusal } from '../../../corpus/refusal';
import type { Content } from '../../../formats/document';
import { writeTiger } from '../../../formats/xml/tiger-write';
import { writeTreeAlignment } from '../../../formats/xml/treealigner';
import { hasTree } from '../../../methods/multiview/parsers';
import { withPhraseLinks } from '../../../methods/multiview/phrase-links';
import { writeFiles } from '../../../runtime/write';
import type { Session } from '../../editor/session';
import type { PairView, Parallel } from '../../parallel/types';
import { isPaired } from '../../parallel/units';
import { viewOf } from '../../parallel/views';

const NAMES = ['source.xml', 'target.xml'];
const BATCH = 500;

const hasBothTrees = ({ sentence, translation }: Content): boolean =>
  [sentence, translation].every((each) => each && hasTree(each));

function freeFolder(beside: string): string {
  for (let n = 1; ; n++) {
    const folder = path.join(path.dirname(beside), `treealigner${n > 1 ? n : ''}`);
    if (!existsSync(folder)) return folder;
  }
}

/** Every pair of the corpus that has links. Other requests are served meanwhile. */
async function linkedPairs(parallel: Parallel, signal: AbortSignal): Promise<Content[]> {
  const entries: Content[] = [];
  for (const [n, unit] of [...parallel.units].entries()) {
    const { source, target, alignment } = viewOf(parallel, unit, 'target') ?? {};
    if (source && target && alignment)
      entries.push({ sentence: source.sentence, translation: target.sentence, links: alignment.links });
    if (n % 20 === 0) await nextTurn(undefined, { signal });
  }
  if (entries.length === 0)
    throw new Refusal('The words are not aligned yet. Try again when the analysis has finished.');
  return entries;
}

/** Gives the name of the new folder, how many phrase links there are, and how many pairs have no word links yet. */
export async function exportPhraseLinks(
  { client }: Session,
  { parallel, target }: PairView,
): Promise<{ folder: string; count: number; leftOut: number }> {
  if (!parallel.hasTranslation) throw new Refusal(`No translation of ${target.file.name} was found.`);
  let leftOut = 0;
  const linked = await client.run('Linking phrases', async (progress, signal) => {
    const entries = await linkedPairs(parallel, signal);
    leftOut = parallel.units.filter(isPaired).length - entries.length;
    if (!entries.some(hasBothTrees)) throw new Refusal('Phrase links need trees on both sides.');
    let done: ReturnType<typeof withPhraseLinks> = [];
    while (done.length < entries.length) {
      progress('Matching the trees', done.length / entries.length);
      done = done.concat(withPhraseLinks(entries.slice(done.length, done.length + BATCH)));
      await nextTurn(undefined, { signal });
    }
    return done;
  });
  const folder = freeFolder(target.file.path);
  const treebanks = (['sentence', 'translation'] as const).map((side) =>
    // A sentence with several partners is in several pairs.
    writeTiger(Array.from(new Set(linked.map((entry) => entry[side])), (sentence) => ({ sentence }))),
  );
  const texts = [...treebanks, writeTreeAlignment(linked, NAMES)];
  await mkdir(folder);
  try {
    writeFiles([...NAMES, 'alignment.xml'].map((name, n) => ({ path: path.join(folder, name), data: texts[n] })));
  } catch (error) {
    await rmdir(folder);
    throw error;
  }
  const count = linked.reduce((sum, { phraseLinks = [] }) => sum + phraseLinks.length, 0);
  return { folder: path.basename(folder), count, leftOut };
}
