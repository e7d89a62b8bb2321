// Where a sentence's candidate parses come from: an N-best list beside its file, or a stored parser.
import { type Candidate, formsOf, type Sentence } from '../../corpus/sentence';
import { counted } from '../../corpus/wording';
import { bestParses } from '../../methods/parse/parser';
import { parsePhrases } from '../../methods/parse/phrases/parser';
import { tagged } from '../../methods/parse/pipeline';
import { usableCandidates } from '../../methods/rerank/candidates';
import { findModel, type ModelLocations } from '../../models/registry';
import type { CorpusFile } from '../documents/corpus-file';
import type { PairView } from '../parallel/types';

export interface Candidates {
  origin: string;
  candidates: Candidate[];
  /** What is wrong with the source, or why it has nothing. */
  message?: string;
}

export const PARSES = 50;

const wordsKey = (sentence: Sentence): string => formsOf(sentence).join('\n');

const indexes = new WeakMap<CorpusFile, { version: number; byWords: Map<string, Candidate[]> }>();

/** So that one missing list does not put all the later ones out of step. */
function listWithWords(file: CorpusFile, sentence: Sentence): Candidate[] | undefined {
  let index = indexes.get(file);
  if (index?.version !== file.version) {
    const lists = file.entries.flatMap(({ candidates }) =>
      candidates?.length ? [[wordsKey(candidates[0].sentence), candidates] as const] : [],
    );
    indexes.set(file, (index = { version: file.version, byWords: new Map(lists) }));
  }
  return index.byWords.get(wordsKey(sentence));
}

function listed({ nbest, target }: PairView): Candidates | undefined {
  if (!nbest) return undefined;
  const { file, candidates } = nbest;
  const origin = file.name;
  if (candidates && usableCandidates(candidates.slice(0, 1), target.sentence).usable.length)
    return { origin, candidates };
  const elsewhere = listWithWords(file, target.sentence);
  if (elsewhere) return { origin, candidates: elsewhere };
  const [lists, sentences] = [file, target.file].map(({ entries }) => entries.length);
  const counts = lists === sentences ? '' : ` It has ${counted(lists, 'list')} for ${counted(sentences, 'sentence')}.`;
  if (!candidates) return { origin, candidates: [], message: `${origin} has no list for this sentence.${counts}` };
  const message = candidates.length && counts ? `${origin} is out of step.${counts}` : undefined;
  return { origin, candidates, message };
}

const recent = new WeakMap<object, Map<string, Candidate[]>>();
const REMEMBERED = 8;

/** Parsers read only words and tags, so their last results outlive an edit to the tree. */
export function parsedBy(model: object, sentence: Sentence, parse: () => Candidate[]): Candidate[] {
  const known = recent.get(model) ?? new Map<string, Candidate[]>();
  const key = JSON.stringify(sentence.words.map(({ form, upos, xpos, feats }) => [form, upos, xpos, feats]));
  const candidates = known.get(key) ?? parse();
  recent.set(model, new Map([...known.set(key, candidates)].slice(-REMEMBERED)));
  return candidates;
}

/** A dependency parser keeps the file's tags and does not see the translation, which is the reranker's to weigh. */
function parsed({ target: { sentence } }: PairView, locations: ModelLocations): Candidates | undefined {
  const parser = findModel('parser', locations);
  if (!parser) return undefined;
  const { data, name } = parser;
  const candidates = parsedBy(data, sentence, () =>
    'target' in data
      ? bestParses(data.target.parser, tagged(data.target, { sentence }, true), PARSES)
      : parsePhrases(data, sentence, PARSES),
  );
  return { origin: name, candidates };
}

/** Refuses a model that cannot be used, and a sentence too long for it. */
export function candidatesFor(view: PairView, locations: ModelLocations): Candidates | undefined {
  const own = listed(view);
  return own?.candidates.length ? own : (parsed(view, locations) ?? own);
}
