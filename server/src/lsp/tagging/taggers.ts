// The tagger of each open file: its stored model, if it has one, corrected by the tags that people have entered.
import path from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { UNIVERSAL_TAGS } from '../../checks/validation/ud/inventory';
import { Refusal } from '../../corpus/refusal';
import type { Sentence } from '../../corpus/sentence';
import { enteredTags } from '../../methods/project/guesses';
import type { Tagger } from '../../methods/tag/tagger';
import type { CorpusFile } from '../../engine/documents/corpus-file';
import { stemOf } from '../../engine/setup/file-names';
import { stampOf } from '../../runtime/folders';
import type { TaggerModel } from '../../models/kinds/tagger';
import { loadModel } from '../../models/model-file';
import { runJob } from '../../runtime/jobs';
import type { Server } from '../server';

/** Enough to learn from in a few seconds. */
const MOST_WORDS = 100_000;
/** Without a stored model, fewer tagged words than this give suggestions that would only mislead. */
const LEAST_WORDS = 20;
/** Hover and completion start a training at most this often, in milliseconds. */
const REST = 20_000;
/** How long a request waits for a file's first tagger, in milliseconds. */
const PATIENCE = { asked: 5000, passing: 200 };

interface State {
  stamp?: string;
  stored?: Promise<Tagger | undefined>;
  ready?: Tagger;
  /** The entered tags that `ready` has learned. */
  learned?: string;
  training?: Promise<unknown>;
  queued?: Promise<unknown>;
  restsUntil: number;
}

const states = new WeakMap<CorpusFile, State>();

export const modelBeside = (file: string): string => path.join(path.dirname(file), `${stemOf(file)}.tagger`);

/** The model that twintree.json names, or else `NAME.tagger` beside the file. */
export function modelPathOf({ workspace }: Server, file: CorpusFile): string {
  const parallel = workspace.homeOf(file);
  const isTarget = parallel?.sections.some(({ target }) => target.includes(file));
  return (isTarget && parallel?.plan.models?.tagger) || modelBeside(file.path);
}

async function loadTagger(file: string): Promise<Tagger> {
  const { tagger, universal } = (await loadModel<TaggerModel>(file, ['tagger'])).data;
  if ('crf' in tagger && !universal) return tagger;
  throw new Refusal(`${file} cannot make suggestions. That takes a tagger of UPOS, trained without --method.`);
}

/** The sentence with the tags that a person entered. A tag that is still being typed is left out. */
export function asEntered(sentence: Sentence, isTag: (tag: string) => boolean = () => true): Sentence {
  const tags = enteredTags(sentence).map((tag) => (tag !== undefined && isTag(tag) ? tag : undefined));
  return { words: sentence.words.map(({ form }, n) => ({ form, upos: tags[n] })) };
}

/** The sentences in which people have entered tags, from this file first and then from the others of its language. */
function lessonsFor(server: Server, file: CorpusFile): Sentence[] {
  const files = new Set([file, ...(server.workspace.homeOf(file)?.filesLike(file) ?? [])]);
  const sentences: Sentence[] = [];
  const counts = new Map<string | undefined, number>();
  let words = 0;
  for (const { sentence } of [...files].flatMap(({ entries }) => entries)) {
    const tags = sentence ? enteredTags(sentence).filter(Boolean) : [];
    if (!sentence || tags.length === 0) continue;
    if ((words += sentence.words.length) > MOST_WORDS) break;
    for (const tag of tags) counts.set(tag, (counts.get(tag) ?? 0) + 1);
    sentences.push(sentence);
  }
  return sentences.map((sentence) =>
    asEntered(sentence, (tag) => UNIVERSAL_TAGS.has(tag) || (counts.get(tag) ?? 0) > 2),
  );
}

function stateOf(server: Server, file: CorpusFile): State {
  const model = modelPathOf(server, file);
  const stamp = stampOf(model) && `${model} ${stampOf(model)}`;
  let state = states.get(file);
  if (!state || state.stamp !== stamp)
    states.set(file, (state = { stamp, stored: stamp ? loadTagger(model) : undefined, restsUntil: 0 }));
  return state;
}

async function learn(server: Server, file: CorpusFile, state: State): Promise<void> {
  const guide = await state.stored;
  const sentences = lessonsFor(server, file);
  const learned = JSON.stringify(sentences);
  if (learned === state.learned) return;
  const tagged = sentences.reduce((sum, { words }) => sum + words.filter(({ upos }) => upos).length, 0);
  if (tagged < (guide ? 1 : LEAST_WORDS)) state.ready = guide;
  else {
    state.restsUntil = Date.now() + REST;
    const tagger = await server.client.run(`Learning the tags of ${file.name}`, (progress, signal) =>
      runJob<object, Tagger>('tagger-adaptation', { sentences, guide }, { progress, signal }),
    );
    state.ready = { ...tagger, guide, classes: guide?.classes };
  }
  state.learned = learned;
}

/** A tagger that has learned every tag entered so far. Undefined where there is nothing to learn from. */
export async function freshTagger(server: Server, file: CorpusFile): Promise<Tagger | undefined> {
  const state = stateOf(server, file);
  // One training at a time, whatever became of the last.
  const next = (): Promise<void> => learn(server, file, state);
  await (state.training = Promise.resolve(state.training).then(next, next));
  return state.ready;
}

/**
 * The latest tagger, which catches up in the background. Only the first is waited for, and only briefly. Unless the
 * user has `asked` for a suggestion, its training gives way to the analysis.
 */
export async function taggerAtHand(server: Server, file: CorpusFile, asked: boolean): Promise<Tagger | undefined> {
  const state = stateOf(server, file);
  const catchUp = (): Promise<unknown> => freshTagger(server, file).catch((error) => server.failOnce(error));
  let pending: Promise<unknown> | undefined = state.training?.catch(() => undefined);
  if (Date.now() >= state.restsUntil) {
    pending = asked
      ? catchUp()
      : (state.queued ??= server.background.whenIdle(catchUp).finally(() => (state.queued = undefined)));
  }
  const known = state.ready ?? (await state.stored);
  if (known) return known;
  await Promise.race([pending, sleep(asked ? PATIENCE.asked : PATIENCE.passing)]);
  return state.ready;
}
