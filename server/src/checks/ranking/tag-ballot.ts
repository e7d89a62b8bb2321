// The tags that a word might have, each with the evidence for it.
import { coreTag } from '../../corpus/tagsets';
import type { Inputs } from '../../learn/ranker';
import { counterpart, type View } from './case';
import { addCircumstances } from './circumstances';
import { type Ballot, best, copyOf, InputList, logScale, put, uncontested } from './inputs';
import type { FieldNoise } from './noise';
import {
  BETWEEN,
  contextKeys,
  CONTEXTS,
  ENDING,
  RELATION,
  type TagEvidence,
  timesSeen,
  WORD,
  WORD_PROJECTED,
} from './tag-counts';
import { tagEntry, type TagEntry, type Usage } from './usage';

/** None names a tag: with such inputs, the network learns its training languages' conventions and misjudges others. */
export const TAG_INPUTS = new InputList<TagEvidence>();
const circumstances = addCircumstances(TAG_INPUTS);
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

/** A link is surer when it is its source word's only one, and when the words beside it are linked alike. */
function projections(
  view: View,
  word: number,
): { tag: string; strength: number; alone: number; inPlace: boolean; copy: boolean }[] {
  return view.linksOf[word].map(({ source, strength }) => {
    const others = view.links.reduce(
      (sum, link) => sum + (link.source === source && link.target !== word ? link.strength : 0),
      0,
    );
    const beside = (step: number): boolean =>
      word + step in view.words && counterpart(view, word + step) === source + step;
    const { upos = '', form } = view.translation[source];
    return {
      tag: upos,
      strength,
      alone: Math.max(0, 1 - others),
      inPlace: beside(-1) || beside(1),
      copy: form === view.words[word].form,
    };
  });
}

/** `tagger` holds a tagger's probabilities for this word, once there is one. */
export function tagBallot(
  usage: Usage,
  noise: FieldNoise,
  view: View,
  word: number,
  tagger?: Map<string, number>,
): Ballot<string> | undefined {
  const { upos } = view.words[word];
  if (upos === undefined) return undefined;
  const present = usage.tags.find(({ name }) => name === upos) ?? tagEntry(upos, upos, 1e-4);
  const keys = contextKeys(view)[word];
  const totals = keys.map((key) => timesSeen(usage.tally, key));
  const times = (context: number, tag: TagEntry): number =>
    timesSeen(usage.tally, keys[context], CONTEXTS[context].projected ? tag.universalHash : tag.hash);
  const projected = projections(view, word);
  const strengthFor = (tag: TagEntry): number =>
    projected.reduce((sum, link) => sum + (link.tag === tag.universal ? link.strength : 0), 0);
  const promise = (tag: TagEntry): number => {
    let sum = strengthFor(tag) + 2 * (tagger?.get(tag.name) ?? 0);
    for (const context of SHORTLISTING) if (totals[context] > 0) sum += times(context, tag) / (totals[context] + 1);
    return sum;
  };
  const rivals = best(
    usage.tags.filter((tag) => tag !== present),
    promise,
    SHORTLIST,
    promise(present) / OUTCLASSED,
  );
  if (!rivals.length) return uncontested(upos);

  const common = circumstances.of(usage, noise, view, word);

  const optionFor = (tag: TagEntry): Inputs => {
    const option = copyOf(common);
    if (tag === present) circumstances.markPresent(option, noise);
    put(option, COMMON, logScale(tag.share));
    COUNTS.forEach(({ share, surprise }, context) => {
      if (totals[context] <= 0) return;
      const seen = times(context, tag);
      put(option, share, seen / (totals[context] + 1));
      put(option, surprise, 1 - logScale((seen + 1) / (totals[context] + 1)));
    });
    const sum = (weigh: (link: (typeof projected)[number]) => number | boolean): number =>
      projected.reduce(
        (total, link) => total + (link.tag === tag.universal ? link.strength * Number(weigh(link)) : 0),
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
      projected.reduce((total, link) => total + (coreTag(link.tag) === coreTag(tag.universal) ? link.strength : 0), 0),
    );
    if (tagger) {
      put(option, TAGGER, tagger.get(tag.name) ?? 0);
      put(option, TAGGER_LOG, logScale(tagger.get(tag.name) ?? 0));
    }
    return option;
  };

  const tags = [present, ...rivals];
  const options = tags.map(optionFor);
  put(common, circumstances.other);
  return { values: tags.map(({ name }) => name), options: [...options, common] };
}
