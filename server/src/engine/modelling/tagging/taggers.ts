// The tagger of each open file: its stored model, if it has one, corrected by the tags that people have entered.
import { setTimeout as sleep } from 'node:timers/promises';
import { UNIVERSAL_TAGS } from '../../../checks/validation/ud/inventory';
import { Refusal } from '../../../corpus/refusal';
import type { Sentence } from '../../../corpus/sentence';
import { increment } from '../../../learn/collections';
import { enteredTags } from '../../../methods/project/guesses';
import type { Tagger } from '../../../methods/tag/tagger';
import { findModel, type ModelLocations } from '../../../models/registry';
import { runJob } from '../../../runtime/jobs';
import type { CorpusFile } from '../../documents/corpus-file';
import type { Session } from '../../editor/session';
import { locationsOf, stemPath } from '../locations';

/** Enough to learn from in a few seconds. */
const MOST_WORDS = 100_000;
/** Without a stored model, fewer tagged words than this give suggestions that would only mislead. */
const LEAST_WORDS = 20;
/** Hover and completion start a training at most this often, in milliseconds. */
const REST = 20_000;
/** How long a request waits for a file's first tagger, in milliseconds. */
const PATIENCE = { asked: 5000, passing: 200 };

interface State {
  stored?: Tagger;
  ready?: Tagger;
  /** The entered tags that `ready` has learned. */
  learned?: string;
  training?: Promise<unknown>;
  queued?: Promise<unknown>;
  restsUntil: number;
}

const states = new WeakMap<CorpusFile, State>();

export function locationsOfFile({ workspace }: Session, file: CorpusFile): ModelLocations {
  const parallel = workspace.homeOf(file);
  const side = (['target', 'source'] as const).find((each) =>
    parallel?.sections.some((section) => section[each].includes(file)),
  );
  return parallel && side ? locationsOf(parallel, side, file) : { stems: [stemPath(file.path)] };
}

function storedTagger(session: Session, file: CorpusFile): Tagger | undefined {
  const found = findModel('tagger', locationsOfFile(session, file));
  if (!found) return undefined;
  const { tagger, universal } = found.data;
  if ('crf' in tagger && !universal) return tagger;
  throw new Refusal(`${found.file} cannot make suggestions. That takes a tagger of UPOS, trained without --method.`);
}

/** The sentence with the tags that a person entered. A tag that is still being typed is left out. */
export function asEntered(sentence: Sentence, isTag: (tag: string) => boolean = () => true): Sentence {
  const tags = enteredTags(sentence).map((tag) => (tag !== undefined && isTag(tag) ? tag : undefined));
  return { words: sentence.words.map(({ form }, n) => ({ form, upos: tags[n] })) };
}

/** The sentences in which people have entered tags, from this file first and then from the others of its language. */
function trainingSentences(session: Session, file: CorpusFile): Sentence[] {
  const files = new Set([file, ...(session.workspace.homeOf(file)?.filesLike(file) ?? [])]);
  const sentences: Sentence[] = [];
  const counts = new Map<string | undefined, number>();
  let words = 0;
  for (const { sentence } of [...files].flatMap(({ entries }) => entries)) {
    const tags = sentence ? enteredTags(sentence).filter(Boolean) : [];
    if (!sentence || tags.length === 0) continue;
    if ((words += sentence.words.length) > MOST_WORDS) break;
    for (const tag of tags) increment(counts, tag);
    sentences.push(sentence);
  }
  return sentences.map((sentence) =>
    asEntered(sentence, (tag) => UNIVERSAL_TAGS.has(tag) || (counts.get(tag) ?? 0) > 2),
  );
}

function stateOf(session: Session, file: CorpusFile): State {
  const stored = storedTagger(session, file);
  let state = states.get(file);
  if (!state || state.stored !== stored) states.set(file, (state = { stored, restsUntil: 0 }));
  return state;
}

async function learn(session: Session, file: CorpusFile, state: State): Promise<void> {
  const guide = state.stored;
  const sentences = trainingSentences(session, file);
  const learned = JSON.stringify(sentences);
  if (learned === state.learned) return;
  const tagged = sentences.reduce((sum, { words }) => sum + words.filter(({ upos }) => upos).length, 0);
  if (tagged < (guide ? 1 : LEAST_WORDS)) state.ready = guide;
  else {
    state.restsUntil = Date.now() + REST;
    const tagger = await session.client.run(`Learning the tags of ${file.name}`, (progress, signal) =>
      runJob<object, Tagger>('tagger-adaptation', { sentences, guide }, { progress, signal }),
    );
    state.ready = { ...tagger, guide, classes: guide?.classes };
  }
  state.learned = learned;
}

/** A tagger that has learned every tag entered so far. Undefined where there is nothing to learn from. */
export async function freshTagger(session: Session, file: CorpusFile): Promise<Tagger | undefined> {
  const state = stateOf(session, file);
  // One training at a time, whatever became of the last.
  const next = (): Promise<void> => learn(session, file, state);
  await (state.training = Promise.resolve(state.training).then(next, next));
  return state.ready;
}

export interface TaggerRequest {
  /** The user is waiting for a suggestion. Otherwise training gives way to the analysis. */
  asked?: boolean;
  /** Told if the training in the background fails. */
  failed(error: unknown): void;
}

/** The latest tagger, which catches up in the background. Only the first is waited for, and only briefly. */
export async function taggerAtHand(
  session: Session,
  file: CorpusFile,
  { asked = false, failed }: TaggerRequest,
): Promise<Tagger | undefined> {
  const state = stateOf(session, file);
  const catchUp = (): Promise<unknown> => freshTagger(session, file).catch(failed);
  let pending: Promise<unknown> | undefined = state.training?.catch(() => undefined);
  if (Date.now() >= state.restsUntil) {
    pending = asked
      ? catchUp()
      : (state.queued ??= session.background.whenIdle(catchUp).finally(() => (state.queued = undefined)));
  }
  const known = state.ready ?? state.stored;
  if (known) return known;
  await Promise.race([pending, sleep(asked ? PATIENCE.asked : PATIENCE.passing)]);
  return state.ready;
}
