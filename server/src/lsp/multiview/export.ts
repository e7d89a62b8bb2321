// Writes a pair of treebanks with word and phrase links, as Stockholm TreeAligner opens them.
import { existsSync } from 'node:fs';
import { mkdir, writeFile } from 'node:fs/promises';
import path from 'node:path';
import { setImmediate as nextTurn } from 'node:timers/promises';
import type { CommandArguments } from '../../../../protocol/requests';
import { Refusal } from '../../corpus/refusal';
import { formatCount } from '../../corpus/wording';
import type { Content } from '../../formats/document';
import { writeTiger } from '../../formats/xml/tiger-write';
import { writeTreeAlignment } from '../../formats/xml/treealigner';
import { hasTree } from '../../methods/multiview/parsers';
import { withPhraseLinks } from '../../methods/multiview/phrase-links';
import type { Server } from '../server';
import { linkedViews } from './pairs';

const NAMES = ['source.xml', 'target.xml'];
const BATCH = 500;

function freeFolder(beside: string): string {
  for (let n = 1; ; n++) {
    const folder = path.join(path.dirname(beside), `treealigner${n > 1 ? n : ''}`);
    if (!existsSync(folder)) return folder;
  }
}

export async function exportPhraseLinks(server: Server, args: CommandArguments): Promise<void> {
  const context = server.requireContext(args);
  const linked = await server.client.run('Linking phrases', async (progress, signal) => {
    const views = await linkedViews({ ...context, side: 'target' }, signal);
    const entries = views.map(({ source, target, alignment }): Content => ({
      sentence: source.sentence,
      translation: target.sentence,
      links: alignment.links,
    }));
    if (
      !entries.some(({ sentence, translation }) => sentence && translation && hasTree(sentence) && hasTree(translation))
    ) {
      throw new Refusal('Phrase links need trees on both sides.');
    }
    let done: ReturnType<typeof withPhraseLinks> = [];
    while (done.length < entries.length) {
      progress('Matching the trees', done.length / entries.length);
      done = done.concat(withPhraseLinks(entries.slice(done.length, done.length + BATCH)));
      await nextTurn(undefined, { signal });
    }
    return done;
  });
  const folder = freeFolder(context.target.file.path);
  await mkdir(folder);
  for (const [n, side] of (['sentence', 'translation'] as const).entries()) {
    // A sentence with several partners is in several units.
    const sentences = new Set(linked.map((entry) => entry[side]));
    await writeFile(path.join(folder, NAMES[n]), writeTiger(Array.from(sentences, (sentence) => ({ sentence }))));
  }
  await writeFile(path.join(folder, 'alignment.xml'), writeTreeAlignment(linked, NAMES));
  const count = formatCount(linked.reduce((sum, { phraseLinks = [] }) => sum + phraseLinks.length, 0));
  server.client.say(
    `${path.basename(folder)}/alignment.xml has the word links and ${count} phrase links, beside both treebanks as TIGER-XML.`,
  );
}
