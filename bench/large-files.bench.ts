// Time and memory on files of 300 MB: streamed, held whole, or refused.
import { spawnSync } from 'node:child_process';
import { appendFileSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { corpus, scratch, twintree } from './support';

const BYTES = 300e6;

function repeated(source: string, name: string): string {
  const [text, file] = [readFileSync(corpus(source), 'utf8'), scratch(name)];
  writeFileSync(file, '');
  for (let n = 0; statSync(file).size < BYTES; n++) appendFileSync(file, text.replaceAll('# sent_id = ', `$&${n}-`));
  return file;
}

const text = repeated('text/wmt.en-de.de', 'large.txt');
const treebank = repeated('ud/en_ewt-ud-train.conllu', 'large.conllu');
for (const [title, ...args] of [
  ['check, text', 'check', text],
  ['check, CoNLL-U', 'check', treebank],
  ['convert, text to CoNLL-U', 'convert', text, '--to', 'conllu', '-o', '/dev/null'],
  ['convert, CoNLL-U to text', 'convert', treebank, '--to', 'text', '-o', '/dev/null'],
]) {
  const { cpuSeconds, peakMegabytes } = twintree(...args);
  console.log(`${title}: ${cpuSeconds.toFixed(1)} CPU s, ${peakMegabytes} MB`);
}
const started = Date.now();
const { stderr } = spawnSync(process.execPath, ['dist/cli.js', 'select', text, '--tokens', '1000']);
console.log(`select, text: ${(Date.now() - started) / 1000} s to say\n${stderr}`);
for (const file of [text, treebank]) rmSync(file);
