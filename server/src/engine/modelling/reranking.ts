// Reranks the candidates of a sentence where it stands in a corpus.
import { betterParse } from '../../checks/detection/better-parse';
import type { Finding } from '../../checks/finding';
import { Refusal } from '../../corpus/refusal';
import type { Candidate } from '../../corpus/sentence';
import type { Block } from '../../formats/document';
import { type Ranking, rerank } from '../../methods/rerank/rerank';
import { findModel, type ModelLocations } from '../../models/registry';
import type { PairView } from '../parallel/types';
import { candidatesFor } from './candidates';
import { configuredOnly } from './locations';

export const rankingOf = (view: PairView, candidates: Candidate[], locations: ModelLocations): Ranking =>
  rerank({
    candidates,
    sentence: view.target.sentence,
    translation: view.source?.sentence,
    alignment: view.alignment,
    tagSet: view.target.file.tagSet,
    translationTagSet: view.source?.file.tagSet,
    reranker: findModel('reranker', locations)?.data.reranker,
  });

export const findingOf = ({ target }: PairView, ranking: Ranking): Finding | undefined =>
  betterParse(ranking, target.sentence, target.file.tagSet);

/** Every analysis of the corpus asks again, and mostly about a pair that is as it was. */
const checked = new WeakMap<Block, { inputs: unknown[]; findings: Finding[] }>();

export function checkParses(view: PairView, describe = (ranking: Ranking) => findingOf(view, ranking)): Finding[] {
  const { source, target, nbest, parallel } = view;
  if (!source || (!nbest && !parallel.plan.models?.parser)) return [];
  try {
    const locations = configuredOnly(view);
    const links = JSON.stringify(view.alignment?.posteriors);
    const reranker = findModel('reranker', locations);
    const inputs = [source.block, links, nbest?.file.version, target.file.tagSet, parallel, reranker];
    const known = checked.get(target.block);
    if (known?.inputs.every((input, n) => input === inputs[n])) return known.findings;
    const finding = describe(rankingOf(view, candidatesFor(view, locations)?.candidates ?? [], locations));
    const findings = finding ? [finding] : [];
    checked.set(target.block, { inputs, findings });
    return findings;
  } catch (error) {
    // The panel says what is wrong with the model or the sentence.
    if (error instanceof Refusal) return [];
    throw error;
  }
}
