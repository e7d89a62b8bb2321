// Reading speed, the cost of one edit in a very large file, and the tokeniser against UD's tokens.
import { readFileSync, readdirSync, statSync } from 'node:fs';
import { FORMATS } from '../server/src/formats';
import { surfaceTokens } from '../server/src/formats/conllu/surface';
import { tokenize } from '../server/src/formats/tokenize';
import { readDocument, readSentences } from '../server/src/runtime/files';
import { corpus } from './support';

const secondsSince = (before: NodeJS.CpuUsage): number => {
  const { user, system } = process.cpuUsage(before);
  return (user + system) / 1e6;
};

async function reading(): Promise<void> {
  const totals: Record<string, { files: number; MB: number; seconds: number; errors: number }> = {};
  const isCorpus = (file: string): boolean =>
    !/README|LICENSE|results|\.json$|blinker\/.*\//.test(file) && statSync(`${corpus('.')}/${file}`).isFile();
  for (const file of readdirSync(corpus('.'), { recursive: true, encoding: 'utf8' }).filter(isCorpus)) {
    const before = process.cpuUsage();
    const { format, blocks } = await readDocument(corpus(file), { raw: 'detect' });
    const total = (totals[format.name] ??= { files: 0, MB: 0, seconds: 0, errors: 0 });
    total.seconds += secondsSince(before);
    total.files++;
    total.MB += readFileSync(corpus(file)).length / 1e6;
    total.errors += blocks.flatMap((block) => block.problems).filter(({ severity }) => severity === 'error').length;
  }
  for (const [name, { files, MB, seconds, errors }] of Object.entries(totals)) {
    console.log(
      `${name}: ${files} files, ${MB.toFixed(1)} MB, ${(MB / seconds).toFixed(1)} MB a CPU second, ${errors} errors`,
    );
  }
}

function editing(): void {
  const text = readFileSync(corpus('ud/en_ewt-ud-train.conllu'), 'utf8').repeat(11);
  let document = FORMATS.conllu.read(text);
  const times = Array.from({ length: 200 }, (_, n) => {
    const start = 1000 + n * 997;
    const before = process.cpuUsage();
    document = FORMATS.conllu.update(document, { start, end: start, text: 'x' });
    return secondsSince(before) * 1000;
  }).sort((a, b) => a - b);
  console.log(
    `An edit near the top of ${Math.round(text.length / 1e6)} MB of CoNLL-U: median ${times[100].toFixed(1)} ms, 95th percentile ${times[190].toFixed(1)} ms`,
  );
}

/** Tokens by where they start and end, with spaces left out of the count. */
function extents(forms: string[]): string[] {
  let at = 0;
  return forms.map((form) => `${at}-${(at += form.replace(/\s/g, '').length)}`);
}

async function tokenising(language: string): Promise<void> {
  let [shared, total] = [0, 0];
  for (const sentence of await readSentences(corpus(`pud/${language}.conllu`))) {
    // English clitics are words of their own. A contraction such as "du" cannot be cut, and counts as one token.
    const gold = new Set(
      extents((language === 'en' ? sentence.words : surfaceTokens(sentence)).map(({ form }) => form)),
    );
    const found = extents(tokenize(sentence.text ?? '').map(({ text }) => text));
    shared += found.filter((extent) => gold.has(extent)).length;
    total += gold.size + found.length;
  }
  console.log(`Token F1 on PUD ${language}: ${((200 * shared) / total).toFixed(1)}`);
}

async function main(): Promise<void> {
  for (const language of ['en', 'de', 'fr', 'zh']) await tokenising(language);
  await reading();
  editing();
}

void main();
