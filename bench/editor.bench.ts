// How soon the real language server answers: `npm run bench -- editor [pud] [large]`.
import { readFileSync, rmSync, writeFileSync } from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { Session, type Timing } from './editor/session';
import { corpus, scratch } from './support';

const KEYSTROKES = 120;

function report(what: string, { wall, cpu }: Timing, goal?: string): void {
  const work = Number.isNaN(cpu) ? '' : `, ${cpu.toFixed(0)} ms of CPU`;
  console.log(`${what}: ${wall.toFixed(0)} ms${work}${goal ? ` (goal: ${goal})` : ''}`);
}

/** Types in bursts, as a person does: into a tag, into a form, and a new line, each taken back again. */
async function type(session: Session, file: string, what: string): Promise<void> {
  const lines = readFileSync(file, 'utf8').split('\n');
  const timings: Timing[] = [];
  for (let burst = 0; timings.length < KEYSTROKES; burst++) {
    let line = Math.floor(((burst * 0.618) % 1) * (lines.length - 200));
    while (!lines[line].startsWith('2\t')) line++;
    const [id, form, lemma] = lines[line].split('\t');
    const at = (character: number, below = 0): { line: number; character: number } => ({
      line: line + below,
      character,
    });
    for (const column of [id.length + 1, [id, form, lemma, ''].join('\t').length]) {
      for (const n of [0, 1]) timings.push(await session.press(file, at(column + n), at(column + n), 'X'));
      for (const n of [1, 0]) timings.push(await session.press(file, at(column + n), at(column + n + 1), ''));
    }
    timings.push(await session.press(file, at(0), at(0), '\n'), await session.press(file, at(0), at(0, 1), ''));
    // Work that waits for a pause gets its turn, and the next key has to come through it.
    await sleep(330);
  }
  const percentile = (share: number): Timing => {
    const of = (key: keyof Timing): number =>
      timings.map((timing) => timing[key]).sort((a, b) => a - b)[Math.floor(share * (timings.length - 1))];
    return { wall: of('wall'), cpu: of('cpu') };
  };
  report(`Keystroke ${what}, median`, percentile(0.5));
  report(`Keystroke ${what}, 95th percentile`, percentile(0.95), '50 ms');
}

async function pud(): Promise<void> {
  const cache = scratch('editor/cache');
  rmSync(cache, { recursive: true, force: true });
  const [, target] = ['en', 'de'].map((language) => {
    const file = scratch(`editor/pud/${language}.conllu`);
    writeFileSync(file, readFileSync(corpus(`pud/${language}.conllu`)));
    return file;
  });
  for (const state of ['cold', 'cached']) {
    const session = await Session.start(path.dirname(target), cache);
    session.open(target);
    report(
      `Format findings, ${state}`,
      await session.published(target, (codes) => codes.includes('obl-should-be-nmod')),
      '1 s',
    );
    const crossing = await session.published(target, (codes) => codes.some((code) => code.endsWith('-conflict')));
    report(`Cross-language findings, ${state}`, crossing, state === 'cold' ? '10 s' : '2 s');
    if (state === 'cold') await type(session, target, 'while the full analysis trains');
    report(`Full ranking, ${state}`, await session.analysed('full'), state === 'cold' ? '60 s' : undefined);
    if (state === 'cached') await type(session, target, 'at rest');
    console.log(`Peak memory, ${state}: ${session.peakMegabytes()} MB (goal: 400 MB)`);
    if (state === 'cached') {
      session.showsPanel = true;
      await type(session, target, 'with the panel open');
      console.log(`Peak memory with the panel: ${session.peakMegabytes()} MB`);
    }
    session.stop();
  }
}

async function large(): Promise<void> {
  const ewt = readFileSync(corpus('ud/en_ewt-ud-train.conllu'), 'utf8');
  for (const copies of [1, 10]) {
    const file = scratch(`editor/ewt-${copies}/en.conllu`);
    writeFileSync(
      file,
      Array.from({ length: copies }, (_, n) => ewt.replaceAll('# sent_id = ', `# sent_id = ${n}-`)).join(''),
    );
    const session = await Session.start(path.dirname(file), scratch('editor/cache'), { analysis: 'off' });
    session.open(file);
    report(`Opening ${copies} × EWT train`, await session.published(file, () => true));
    await session.analysed('none');
    await type(session, file, `in ${copies} × EWT train`);
    console.log(`Peak memory: ${session.peakMegabytes()} MB`);
    session.stop();
    rmSync(file);
  }
}

async function main(parts: string[]): Promise<void> {
  console.log(
    `${os.availableParallelism()} cores, load ${os.loadavg()[0].toFixed(1)}. For keystrokes, CPU is the main thread's.`,
  );
  for (const [name, part] of Object.entries({ pud, large })) if (!parts.length || parts.includes(name)) await part();
}

void main(process.argv.slice(2));
