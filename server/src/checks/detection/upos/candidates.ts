// The tags that a word might have, each with the evidence for it.
import type { Link } from '../../../corpus/pair';
import { coreTag } from '../../../corpus/tagsets';
import { sumBy } from '../../../learn/numeric';
import { best, type Candidates, InputList, logScale, onlyCandidate, put } from '../candidates';
import type { Evidence } from '../detector';
import { linking } from '../pooling';
import { counterpart, type IndexedSentence, totalStrength } from '../sentence';
import { addSharedInputs } from '../shared-inputs';
import { contextIndex, contextKeys, CONTEXTS, tagEntry, type TagEntry, type TagEvidence, timesSeen } from './counts';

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
const SHORTLISTING = (['word', 'suffix2', 'between', 'relation', 'wordProjected'] as const).map(contextIndex);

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
      const isOther = (link: Link): boolean => link.source === source && link.target !== word;
      const others = totalStrength(translation.links.filter(isOther));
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

const weightOf = (links: Projection[]): number => sumBy(links, (link) => link.weight);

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
  const promise = (tag: TagEntry): number => {
    const strength = sumBy(projected, (link) => (link.tag === tag.universal ? link.weight : 0));
    let sum = strength + 2 * (tagger?.get(tag.name) ?? 0);
    for (const context of SHORTLISTING) if (totals[context] > 0) sum += times(context, tag) / (totals[context] + 1);
    return sum;
  };
  const others = inventory.filter((tag) => tag !== present);
  const alternatives = best(others, promise, SHORTLIST, promise(present) / OUTCLASSED);
  if (!alternatives.length) return onlyCandidate(upos);

  const tags = [present, ...alternatives];
  const options = shared.optionsFor(tags, shared.of(evidence, word), noise, (option, tag) => {
    put(option, COMMON, logScale(tag.share));
    COUNTS.forEach(({ share, surprise }, context) => {
      if (totals[context] <= 0) return;
      const seen = times(context, tag);
      put(option, share, seen / (totals[context] + 1));
      put(option, surprise, 1 - logScale((seen + 1) / (totals[context] + 1)));
    });
    const same = projected.filter((link) => link.tag === tag.universal);
    const alone = sumBy(same, (link) => link.weight * (link.alone * link.strength));
    put(option, PROJECTED, weightOf(same));
    put(option, PROJECTED_ALONE, alone);
    put(option, PROJECTED_IN_PLACE, weightOf(same.filter((link) => link.inPlace)));
    put(option, PROJECTED_COPY, weightOf(same.filter((link) => link.copy)));
    put(option, PROJECTED_CORE, weightOf(projected.filter((link) => coreTag(link.tag) === coreTag(tag.universal))));
    if (tagger) {
      put(option, TAGGER, tagger.get(tag.name) ?? 0);
      put(option, TAGGER_LOG, logScale(tagger.get(tag.name) ?? 0));
    }
  });
  return { values: tags.map(({ name }) => name), options };
}
