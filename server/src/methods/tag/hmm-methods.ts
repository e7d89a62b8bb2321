// The HMM taggers: robust projection (Yarowsky and Ngai 2001), and the backoff model with its baselines (Xi and Hwa
// 2005).
import type { Progress } from '../../corpus/progress';
import { sum } from '../../learn/numeric';
import { DEFAULT_TAG } from '../project/tags';
import { selfTrained, trainedByEm } from './bootstrap';
import { learnExpansion, type TaggedSentence } from './expansion';
import type { Hmm } from './hmm';
import { addCounts, backedOff, type Counts, countSentence, emptyCounts, hmmFrom, interpolated } from './hmm-estimation';
import { type Inventory, type ProjectedSentence, sharpened } from './lexical-prior';
import { trainRobustHmm } from './yarowsky-ngai';

/** Tags here are full tags, and words without one have undefined. */
export interface HmmData {
  annotated: { forms: string[]; tags: (string | undefined)[] }[];
  /** Where a method needs text but no projection, the tags are not looked at. */
  projected: ProjectedSentence[];
  coreOf: (tag: string) => string;
}

const LAMBDA = 0.8;
/** A pair is badly aligned when more of its target words than this have no one-to-one link. */
const MOST_LOOSE_WORDS = 0.4;
/** The paper's bootstrapping baselines saw this many sentences. */
const UNANNOTATED_SENTENCES = 9000;

/** The parts that the methods put together, each made when it is first asked for. */
class Parts {
  readonly inventory: Inventory;
  readonly annotated: Counts;
  private cleaned?: Counts;
  private readonly expand: (sentence: TaggedSentence) => TaggedSentence;

  constructor(
    private readonly data: HmmData,
    readonly progress: Progress,
  ) {
    const own = new Set(data.annotated.flatMap(({ tags }) => tags));
    const foreign = new Set<string | undefined>();
    for (const { tags } of data.projected) for (const projected of tags) foreign.add(projected?.tag);
    const tags = [...new Set([...own, ...foreign])].filter((tag) => tag !== undefined).sort();
    this.inventory = { tags, cores: tags.map(data.coreOf) };
    const annotated = data.annotated.map(({ forms, tags: names }) => ({ forms, path: this.pathOf(names) }));
    this.annotated = this.counted(annotated);
    const shared = tags.filter((tag) => own.has(tag) && foreign.has(tag)).length;
    const sameTagSet = 2 * shared >= own.size;
    this.expand = annotated.length ? learnExpansion(annotated, this.inventory, sameTagSet) : (same) => same;
  }

  /** The projected text with full tags. */
  expanded(): ProjectedSentence[] {
    return this.data.projected.map((sentence) => {
      const { path } = this.expand({ forms: sentence.forms, path: this.pathOf(sentence.tags.map((own) => own?.tag)) });
      const tags = sentence.tags.map((own, n) =>
        own && path[n] >= 0 ? { ...own, tag: this.inventory.tags[path[n]] } : undefined,
      );
      return { ...sentence, tags };
    });
  }

  /** The projected counts that the combined models use: filtered and re-estimated. */
  projected(): Counts {
    return (this.cleaned ??= this.countProjected({ filter: true, reestimate: true }));
  }

  countProjected({ filter = false, reestimate = false }): Counts {
    const { tags, cores } = this.inventory;
    const fallback = tags.includes(DEFAULT_TAG) ? DEFAULT_TAG : tags[cores.indexOf(DEFAULT_TAG)];
    const counts = this.counted(
      (filter ? this.wellAligned() : this.data.projected).map(({ forms, tags: projected }) =>
        this.expand({ forms, path: this.pathOf(projected.map((own) => own?.tag ?? fallback)) }),
      ),
    );
    for (const [form, row] of reestimate ? counts.words : []) {
      const frequency = sum(row);
      const reestimated = sharpened(row, cores).map((share) => share * frequency);
      counts.words.set(form, reestimated);
    }
    return counts;
  }

  text(): string[][] {
    return this.data.projected.slice(0, UNANNOTATED_SENTENCES).map(({ forms }) => forms);
  }

  private wellAligned(): ProjectedSentence[] {
    const loose = this.data.projected.map(
      ({ tags }) => tags.filter((own) => !own?.oneToOne).length / (tags.length || 1),
    );
    // However poor the links, the better half stays.
    const most = Math.max(MOST_LOOSE_WORDS, loose.toSorted((a, b) => a - b)[loose.length >> 1]);
    return this.data.projected.filter((_, n) => loose[n] <= most);
  }

  private pathOf(names: (string | undefined)[]): number[] {
    return names.map((name) => (name === undefined ? -1 : this.inventory.tags.indexOf(name)));
  }

  private counted(sentences: TaggedSentence[]): Counts {
    const counts = emptyCounts(this.inventory.tags);
    for (const { forms, path } of sentences) countSentence(counts, forms, path);
    return counts;
  }
}

interface HmmMethod {
  summary: string;
  needs: ('annotation' | 'projection' | 'text')[];
  train(parts: Parts): Hmm;
}

const projection = (summary: string, cleaning: { filter?: boolean; reestimate?: boolean }): HmmMethod => ({
  summary,
  needs: ['projection'],
  train: (parts) => hmmFrom(parts.countProjected(cleaning)),
});

const backoff = (annotated: Hmm, projected: Hmm): Hmm => ({
  ...annotated,
  emissions: backedOff(annotated.emissions, projected.emissions),
});

/** The annotated text's HMM, with the parts that `combine` gives in place of its own. */
const combination = (summary: string, combine: (annotated: Hmm, projected: Hmm) => Partial<Hmm>): HmmMethod => ({
  summary,
  needs: ['annotation', 'projection'],
  train(parts) {
    const annotated = hmmFrom(parts.annotated);
    return { ...annotated, ...combine(annotated, hmmFrom(parts.projected())) };
  },
});

export const HMM_METHODS: Record<string, HmmMethod> = {
  'yarowsky-ngai': {
    summary: 'a noise-robust lexical prior, and tag bigrams from trusted sentences (2001)',
    needs: ['projection'],
    train: (parts) => trainRobustHmm(parts.expanded(), parts.inventory),
  },
  backoff: combination('an HMM from annotated text that backs off to projected text (2005)', backoff),
  'backoff-self-training': {
    summary: 'backoff, then self-training',
    needs: ['annotation', 'projection'],
    train(parts) {
      const projected = hmmFrom(parts.projected());
      const estimate = (counts: Counts): Hmm => backoff(hmmFrom(counts), projected);
      return selfTrained(parts.annotated, parts.text(), estimate, parts.progress);
    },
  },
  annotated: {
    summary: 'an HMM from annotated text alone',
    needs: ['annotation'],
    train: (parts) => hmmFrom(parts.annotated),
  },
  projected: projection('an HMM from projected text, filtered and re-estimated', { filter: true, reestimate: true }),
  'projected-reestimated': projection('the same without the filter', { reestimate: true }),
  'projected-raw': projection('the same without filter or re-estimation', {}),
  concatenation: {
    summary: 'one HMM from annotated and projected text together',
    needs: ['annotation', 'projection'],
    train: (parts) => hmmFrom(addCounts(parts.annotated, parts.projected())),
  },
  interpolation: combination('emissions mixed 0.8 annotated to 0.2 projected', (annotated, projected) => ({
    emissions: interpolated(annotated.emissions, projected.emissions, LAMBDA),
  })),
  merge: combination('annotated transitions with projected emissions', (_, { emissions }) => ({ emissions })),
  'reverse-merge': combination('projected transitions with annotated emissions', (_, { transitions }) => ({
    transitions,
  })),
  'self-training': {
    summary: 'the annotated HMM, retrained on its own surest tags',
    needs: ['annotation', 'text'],
    train: (parts) => selfTrained(parts.annotated, parts.text(), hmmFrom, parts.progress),
  },
  em: {
    summary: 'the annotated HMM, improved by expectation maximisation',
    needs: ['annotation', 'text'],
    train: (parts) => trainedByEm(parts.annotated, parts.text(), parts.progress),
  },
};

/** Gives the function that trains by a method. Methods share the parts that they have in common. */
export function hmmTrainer(data: HmmData, progress: Progress): (method: string) => Hmm {
  const parts = new Parts(data, progress);
  return (method) => HMM_METHODS[method].train(parts);
}
