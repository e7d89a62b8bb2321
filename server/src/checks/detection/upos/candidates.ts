// The tags that a word might have, each with the evidence for it.
import { coreTag } from '../../../corpus/tagsets';
import type { Inputs } from '../../../learn/network';
import { best, type Candidates, copyOf, InputList, logScale, onlyCandidate, put } from '../candidates';
import type { Evidence } from '../detector';
import { linking } from '../pooling';
import { counterpart, type IndexedSentence } from '../sentence';
import { addSharedInputs } from '../shared-inputs';
import {
  BETWEEN,
  contextKeys,
  CONTEXTS,
  ENDING,
  RELATION,
  tagEntry,
  type TagEntry,
  type TagEvidence,
  timesSeen,
  WORD,
  WORD_PROJECTED,
} from './counts';

/** None names a tag: with such inputs, the network learns its training languages' conventions and misreads others. */
export const TAG_INPUTS = new InputList<TagEvidence>();
const shared = addSharedInputs(TAG_INPUTS);
const COUNTS = CONTEXTS.map(({ name, kind }) => ({
  share: TAG_INPUTS.add(name, kind),
  surprise: TAG_INPUTS.add(`${name}Surprise`, kind),
}));
const PROJECTED = TAG_INPUTS.add('projected', 'translation');
const PROJECTED_CORE = TAG_INPUTS.add('projectedCore', 'translation');
const PROJECTED_ALONE = TAG_INPUTS.add('projectedOneToOne', 'translation');
const PROJECTED_IN_PLACE = TAG_INPUTS.add('projectedInPlace', 'translation');
const PROJECTED_COPY = TAG_INPUTS.add('projectedCopy', 'translation');
const COMMON = TAG_INPUTS.add('common', 'kind');
const TAGGER = TAG_INPUTS.add('tagger', 'tagger');
const TAGGER_LOG = TAG_INPUTS.add('taggerLog', 'tagger');

const SHORTLIST = 4;
/** A tag whose promise is this many times less than the file's is not worth weighing. */
const OUTCLASSED = 5;
const SHORTLISTING = [WORD, ENDING, BETWEEN, RELATION, WORD_PROJECTED].map((context) => CONTEXTS.indexOf(context));

interface Projection {
  tag: string;
  strength: number;
  /** Its part in the mean over the translations. */
  weight: number;
  alone: number;
  inPlace: boolean;
  copy: boolean;
}

/** A link is surer when it is its source word's only one, and when the words beside it are linked alike. */
const projections = (sentence: IndexedSentence, word: number): Projection[] =>
  linking(sentence, word).flatMap((translation, _, all) =>
    translation.linksOf[word].map(({ source, strength }) => {
      const others = translation.links.reduce(
        (sum, link) => sum + (link.source === source && link.target !== word ? link.strength : 0),
        0,
      );
      const beside = (step: number): boolean => counterpart(translation, word + step) === source + step;
      const { upos = '', form } = translation.words[source];
      return {
        tag: upos,
        strength,
        weight: strength / all.length,
        alone: Math.max(0, 1 - others),
        inPlace: beside(-1) || beside(1),
        copy: form === sentence.words[word].form,
      };
    }),
  );

/** `tagger` holds the out-of-fold tagger's probabilities for this word, once there is one. */
export function tagCandidates(
  evidence: Evidence<TagEntry[]>,
  word: number,
  tagger?: Map<string, number>,
): Candidates<string> | undefined {
  const { sentence, counts, inventory, noise } = evidence;
  const { upos } = sentence.words[word];
  if (upos === undefined) return undefined;
  const present = inventory.find(({ name }) => name === upos) ?? tagEntry(upos, upos, 1e-4);
  const keys = contextKeys(sentence)[word];
  const totals = keys.map((key) => timesSeen(counts.table, key));
  const times = (context: number, tag: TagEntry): number =>
    timesSeen(counts.table, keys[context], CONTEXTS[context].projected ? tag.universalHash : tag.hash);
  const projected = projections(sentence, word);
  const strengthFor = (tag: TagEntry): number =>
    projected.reduce((sum, link) => sum + (link.tag === tag.universal ? link.weight : 0), 0);
  const promise = (tag: TagEntry): number => {
    let sum = strengthFor(tag) + 2 * (tagger?.get(tag.name) ?? 0);
    for (const context of SHORTLISTING) if (totals[context] > 0) sum += times(context, tag) / (totals[context] + 1);
    return sum;
  };
  const alternatives = best(
    inventory.filter((tag) => tag !== present),
    promise,
    SHORTLIST,
    promise(present) / OUTCLASSED,
  );
  if (!alternatives.length) return onlyCandidate(upos);

  const common = shared.of(evidence, word);

  const optionFor = (tag: TagEntry): Inputs => {
    const option = copyOf(common);
    if (tag === present) shared.markPresent(option, noise);
    put(option, COMMON, logScale(tag.share));
    COUNTS.forEach(({ share, surprise }, context) => {
      if (totals[context] <= 0) return;
      const seen = times(context, tag);
      put(option, share, seen / (totals[context] + 1));
      put(option, surprise, 1 - logScale((seen + 1) / (totals[context] + 1)));
    });
    const sum = (weigh: (link: Projection) => number | boolean): number =>
      projected.reduce(
        (total, link) => total + (link.tag === tag.universal ? link.weight * Number(weigh(link)) : 0),
        0,
      );
    put(option, PROJECTED, strengthFor(tag));
    put(
      option,
      PROJECTED_ALONE,
      sum((link) => link.alone * link.strength),
    );
    put(
      option,
      PROJECTED_IN_PLACE,
      sum((link) => link.inPlace),
    );
    put(
      option,
      PROJECTED_COPY,
      sum((link) => link.copy),
    );
    put(
      option,
      PROJECTED_CORE,
      projected.reduce((total, link) => total + (coreTag(link.tag) === coreTag(tag.universal) ? link.weight : 0), 0),
    );
    if (tagger) {
      put(option, TAGGER, tagger.get(tag.name) ?? 0);
      put(option, TAGGER_LOG, logScale(tagger.get(tag.name) ?? 0));
    }
    return option;
  };

  const tags = [present, ...alternatives];
  const options = tags.map(optionFor);
  put(common, shared.other);
  return { values: tags.map(({ name }) => name), options: [...options, common] };
}
