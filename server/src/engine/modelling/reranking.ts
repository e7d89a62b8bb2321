// Reranks the candidates of a sentence where it stands in a corpus.
import { betterParse } from '../../checks/better-parse';
import type { Finding } from '../../checks/finding';
import { Refusal } from '../../corpus/refusal';
import type { Candidate } from '../../corpus/sentence';
import type { Block } from '../../formats/document';
import { type Ranking, rerank } from '../../methods/rerank/rerank';
import { candidatesFor, configuredReranker } from './candidates';
import type { PairView } from '../parallel/views';

export const rankingOf = (view: PairView, candidates: Candidate[]): Ranking =>
  rerank({
    candidates,
    sentence: view.target.sentence,
    translation: view.source?.sentence,
    alignment: view.alignment,
    tagSet: view.target.file.tagSet,
    translationTagSet: view.source?.file.tagSet,
    reranker: configuredReranker(view),
  });

export const findingOf = ({ target }: PairView, ranking: Ranking): Finding | undefined =>
  betterParse(ranking, target.sentence, target.file.tagSet);

/** Every analysis of the corpus asks again, and mostly about a pair that is as it was. */
const judged = new WeakMap<Block, { inputs: unknown[]; findings: Finding[] }>();

export function checkParses(view: PairView): Finding[] {
  const { source, target, nbest, parallel } = view;
  if (!source || (!nbest && !parallel.plan.models?.parser)) return [];
  try {
    const links = JSON.stringify(view.alignment?.posteriors);
    const inputs = [source.block, links, nbest?.file.version, target.file.tagSet, parallel, configuredReranker(view)];
    const known = judged.get(target.block);
    if (known?.inputs.every((input, n) => input === inputs[n])) return known.findings;
    const finding = findingOf(view, rankingOf(view, candidatesFor(view)?.candidates ?? []));
    const findings = finding ? [finding] : [];
    judged.set(target.block, { inputs, findings });
    return findings;
  } catch (error) {
    // The panel says what is wrong with the model or the sentence.
    if (error instanceof Refusal) return [];
    throw error;
  }
}
