// The parser for a sentence in the editor: the configured one, or one learned in the background from the user's files.
import path from 'node:path';
import type { Side } from '../../corpus/pair';
import { Refusal } from '../../corpus/refusal';
import type { Block } from '../../formats/document';
import type { BilingualParser } from '../../methods/parse/bilingual';
import { foldOf, FOLDS } from '../../methods/parse/file-parser';
import { configuredModel } from '../../engine/modelling/candidates';
import type { Parallel } from '../../engine/parallel/parallel';
import type { PairView } from '../../engine/parallel/views';
import type { Server } from '../server';
import { hasTrees, learnByProjection, learnFromTrees } from './learning';

export interface EditorParser {
  model: BilingualParser;
  /** Where it comes from, for the user. */
  origin: string;
}

interface Slot {
  coming: Promise<EditorParser>;
  settled?: boolean;
  ready?: EditorParser;
  failure?: Error;
  /** The names of the sentences that it may have learned from. */
  ids: Set<string | undefined>;
  isStale(): boolean;
}

/** A parser is learned again once this share of the sentences has changed. */
const STALE_SHARE = 0.05;

const learned = new WeakMap<Parallel, Map<`${Side} ${number | undefined}`, Slot>>();

/** Refuses a model that cannot be read. */
function configuredParser(view: PairView): EditorParser | undefined {
  const { file = '', model } = configuredModel(view, 'parser') ?? {};
  return model?.kind === 'parser' ? { model: model.data as BilingualParser, origin: path.basename(file) } : undefined;
}

/** Typing in a word moves its sentence from fold to fold, so any parser that has not seen the sentence will do. */
function foldFor({ parallel, side, target: { sentence } }: PairView): number {
  const own = foldOf(sentence);
  const isUnseen = (fold: number): boolean => {
    const slot = learned.get(parallel)?.get(`${side} ${fold}`);
    return slot !== undefined && sentence.id !== undefined && !slot.ids.has(sentence.id) && !slot.isStale();
  };
  return [own, ...Array(FOLDS).keys()].find(isUnseen) ?? own;
}

function learnedSlot(server: Server, view: PairView, heldOut: number | undefined, asked: boolean): Slot {
  const { parallel, side, target } = view;
  const slots = learned.get(parallel) ?? new Map();
  learned.set(parallel, slots);
  const known: Slot | undefined = slots.get(`${side} ${heldOut}`);
  // A sentence whose words were edited may have moved into the fold of a parser that has seen it.
  const hasSeen = heldOut !== undefined && target.sentence.id !== undefined && known?.ids.has(target.sentence.id);
  if (known && !hasSeen && !(known.settled && ((asked && known.failure) || known.isStale()))) return known;

  const entries = parallel.units.flatMap((unit) => unit[side] ?? []);
  const blocks = new WeakSet<Block>(entries.map(({ block }) => block));
  const hadLinks = parallel.analysis !== undefined;
  const isStale = (): boolean =>
    (!hadLinks && parallel.analysis !== undefined && parallel.hasTranslation) ||
    parallel.units.filter((unit) => unit[side] && !blocks.has(unit[side].block)).length > STALE_SHARE * entries.length;
  const ids = new Set(entries.map(({ sentence }) => sentence.id));
  for (const { sentence } of entries) if (foldOf(sentence) === heldOut) ids.delete(sentence.id);

  const { name } = target.file;
  const learn = (): Promise<EditorParser> =>
    server.client.run(`Learning a parser from ${name}`, async (progress, signal) =>
      hasTrees(view, heldOut)
        ? {
            model: await learnFromTrees(view, heldOut, { progress, signal }),
            origin: `a parser learned from the rest of ${name}`,
          }
        : {
            model: await learnByProjection(view, { progress, signal }),
            origin: 'a parser learned from the translation',
          },
    );
  const coming = asked ? learn() : server.background.whenIdle(learn);
  // The old parser serves until the new one is ready.
  const slot: Slot = { coming, ids, isStale, ready: hasSeen ? undefined : known?.ready };
  slots.set(`${side} ${heldOut}`, slot);
  void coming
    .then(
      (ready) => (slot.ready = ready),
      (failure: Error) => (slot.failure = failure),
    )
    .then(() => {
      slot.settled = true;
      server.redraw(parallel);
    });
  return slot;
}

/** Waits for a parser. One that is to `judge` the sentence's own tree has not learned from it. */
export async function parserFor(server: Server, view: PairView, { judge }: { judge: boolean }): Promise<EditorParser> {
  return configuredParser(view) ?? learnedSlot(server, view, judge ? foldFor(view) : undefined, true).coming;
}

/** The parser that judges this sentence if it is ready, or else why not. It starts what is needed, and redraws after. */
export function judgeAtHand(server: Server, view: PairView): EditorParser | { message?: string } {
  try {
    const configured = configuredParser(view);
    if (configured) return configured;
  } catch (error) {
    if (error instanceof Refusal) return { message: error.message };
    throw error;
  }
  const heldOut = foldFor(view);
  if (server.settings.analysis === 'off' || !hasTrees(view, heldOut)) return {};
  const { ready, failure } = learnedSlot(server, view, heldOut, false);
  if (ready) return ready;
  if (!failure) return { message: `Learning a parser from ${view.target.file.name}…` };
  return {
    message:
      failure.name === 'AbortError'
        ? 'Learning a parser was cancelled. It starts again after more edits.'
        : failure.message,
  };
}
