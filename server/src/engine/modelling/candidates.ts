// Where a sentence's candidate parses come from: an N-best list beside its file, or the parser in twintree.json.
import { readFileSync } from 'node:fs';
import path from 'node:path';
import { Refusal } from '../../corpus/refusal';
import { type Candidate, formsOf, type Sentence } from '../../corpus/sentence';
import { counted } from '../../corpus/wording';
import type { BilingualParser } from '../../methods/parse/bilingual';
import { bestParses } from '../../methods/parse/parser';
import { parsePhrases, type PhraseParser } from '../../methods/parse/phrases/parser';
import { tagged } from '../../methods/parse/pipeline';
import { usableCandidates } from '../../methods/rerank/candidates';
import type { Reranker } from '../../methods/rerank/reranker';
import type { CorpusFile } from '../documents/corpus-file';
import { stampOf } from '../../runtime/folders';
import type { RerankerModel } from '../../models/kinds/reranker';
import { decodeModel, type StoredModel } from '../../models/model-file';
import type { PairView } from '../parallel/views';

export interface Candidates {
  origin: string;
  candidates: Candidate[];
  /** What is wrong with the source, or why it has nothing. */
  message?: string;
}

const PARSES = 50;

const loaded = new Map<string, { stamp?: string; model: StoredModel | Refusal }>();

/** A model that twintree.json names for the target language. It is read again when its file changes. */
export function configuredModel(
  { parallel, side }: PairView,
  name: 'parser' | 'reranker',
): { file: string; model: StoredModel } | undefined {
  const file = side === 'target' ? parallel.plan.models?.[name] : undefined;
  if (file === undefined) return undefined;
  const stamp = stampOf(file);
  let known = loaded.get(`${name} ${file}`);
  if (!known || known.stamp !== stamp) {
    try {
      const model = decodeModel(
        readFileSync(file),
        path.basename(file),
        name === 'parser' ? ['parser', 'phrase-parser'] : [name],
      );
      // The corpus has links of its own, so the model's aligner need not stay in memory.
      known = { stamp, model: { ...model, data: { ...(model.data as object), aligner: undefined } } };
    } catch (error) {
      known = {
        stamp,
        model: error instanceof Refusal ? error : new Refusal(`${path.basename(file)} cannot be read.`),
      };
    }
    loaded.set(`${name} ${file}`, known);
  }
  if (known.model instanceof Refusal) throw known.model;
  return { file, model: known.model };
}

export const configuredReranker = (view: PairView): Reranker | undefined =>
  (configuredModel(view, 'reranker')?.model.data as RerankerModel | undefined)?.reranker;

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
  if (candidates)
    return {
      origin,
      candidates,
      message: candidates.length && counts ? `${origin} is out of step.${counts}` : undefined,
    };
  return { origin, candidates: [], message: `${origin} has no list for this sentence.${counts}` };
}

const recent = new WeakMap<object, Map<string, Candidate[]>>();
const REMEMBERED = 8;

/** Parsers read only words and tags, so their last results outlive an edit to the tree. */
function parsedBy(model: object, sentence: Sentence, parse: () => Candidate[]): Candidate[] {
  const known = recent.get(model) ?? new Map<string, Candidate[]>();
  const key = JSON.stringify(sentence.words.map(({ form, upos, xpos, feats }) => [form, upos, xpos, feats]));
  const candidates = known.get(key) ?? parse();
  recent.set(model, new Map([...known.set(key, candidates)].slice(-REMEMBERED)));
  return candidates;
}

/** The parser keeps the file's tags and does not see the translation, which is the reranker's to weigh. */
export const dependencyParses = ({ target }: BilingualParser, sentence: Sentence): Candidate[] =>
  parsedBy(target, sentence, () => bestParses(target.parser, tagged(target, { sentence }, true), PARSES));

function parsed(view: PairView): Candidates | undefined {
  const parser = configuredModel(view, 'parser');
  if (!parser) return undefined;
  const { sentence } = view.target;
  const { kind, data } = parser.model;
  const candidates =
    kind === 'parser'
      ? dependencyParses(data as BilingualParser, sentence)
      : parsedBy(parser.model, sentence, () => parsePhrases(data as PhraseParser, sentence, PARSES));
  return { origin: path.basename(parser.file), candidates };
}

/** Refuses a model that cannot be used, and a sentence too long for it. */
export function candidatesFor(view: PairView): Candidates | undefined {
  const own = listed(view);
  return own?.candidates.length ? own : (parsed(view) ?? own);
}
