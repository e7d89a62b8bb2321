// A target sentence with everything that its translation can give it, as a draft to correct.
import type { Link } from '../../corpus/pair';
import { dominates, hasHeads, ROOT, type Sentence, type Word } from '../../corpus/sentence';
import { columnOf, itemsOf, withAttribute } from '../../formats/conllu/attributes';
import { chunkTags } from '../../formats/conllu/entities';
import { PHRASE_TYPES } from '../../formats/conllu/write';
import { type PairWithLinks, projectDependencies, type ProjectedArc } from './dependencies';
import { withGuess } from './guesses';
import { baseNounPhrases, projectNounPhrases, withoutOverlaps } from './noun-phrases';
import { DEFAULT_TAG, positionTag, projectTags } from './tags';
import { wellFormed } from './well-formed';

export const confidenceText = (confidence: number): string => confidence.toFixed(2);

const OUR_MARKS = /^(UposGuess|PositionTag|Chunk|(Upos|Head|Chunk)Confidence)=/;

/** The sentence's words and tokens, without annotation. MISC holds the spacing, and loses only our earlier marks. */
export const bareSentence = ({ words, emptyNodes, phrases, chunks, ...rest }: Sentence): Sentence => ({
  ...rest,
  words: words.map(({ form, misc }) => ({
    form,
    misc: misc && columnOf(itemsOf(misc).filter((item) => !OUR_MARKS.test(item))),
  })),
});

/** Sets MISC attributes, and removes those that are given as undefined. */
export const withMisc = (word: Word, attributes: Record<string, string | undefined>): Word => ({
  ...word,
  misc: Object.entries(attributes).reduce((misc, [name, value]) => withAttribute(misc, name, value), word.misc),
});

/** A word without an arc joins a word that translates the same source word, or else the nearest attached one. */
function completed(words: Word[], arcs: (ProjectedArc | undefined)[], links: readonly Link[]): Word[] {
  const tree = words.map((word, n): Word => ({ ...word, head: undefined, deprel: arcs[n]?.deprel ?? 'dep' }));
  const heads = new Set(arcs.map((arc) => arc?.head));
  const tops = [arcs.findIndex((arc) => arc?.head === ROOT), arcs.findIndex((arc, n) => !arc && heads.has(n))];
  const root = tops.find((n) => n >= 0) ?? 0;
  heads.add(root);
  // Only a word with dependents can close a cycle.
  const hasDependents = new Set<number | undefined>();
  const attach = (n: number, head: number): void => {
    const closesCycle = head === n || (hasDependents.has(n) && dominates(tree, n, head));
    hasDependents.add((tree[n].head = head === ROOT || closesCycle ? root : head));
  };
  arcs.forEach((arc, n) => arc && attach(n, arc.head));
  const isContent = (n: number): boolean =>
    heads.has(n) || (!!arcs[n] && /NOUN|PROPN|VERB|ADJ/.test(tree[n].upos ?? ''));
  // By their places among the links: each source word's first link to an attached word, and the first such for each word.
  const [ofSource, siblings] = [new Map<number, number>(), new Map<number, number>()];
  links.forEach(({ source, target }, at) => arcs[target] && !ofSource.has(source) && ofSource.set(source, at));
  for (const { source, target } of links)
    siblings.set(target, Math.min(siblings.get(target) ?? Infinity, ofSource.get(source) ?? Infinity));
  let next = 0;
  tree.forEach((_, n) => {
    if (arcs[n]) return;
    while (next < tree.length && (next <= n || !isContent(next))) next++;
    const sibling = links[siblings.get(n) ?? Infinity] as Link | undefined;
    attach(n, heads.has(n) ? root : (sibling?.target ?? (next < tree.length ? next : ROOT)));
  });
  tree[root].head = ROOT;
  return wellFormed(tree);
}

/** Adds the projected tree to tagged words. A head that no link supports has confidence 0. */
function withProjectedTree(pair: PairWithLinks): Sentence {
  const { source, target, links } = pair;
  if (!hasHeads(source) || target.words.length === 0) return target;
  const arcs = projectDependencies(pair);
  const words = completed(target.words, arcs, links).map((word, n) => {
    const confidence = arcs[n] && arcs[n].head === word.head ? arcs[n].confidence : 0;
    return withMisc(word, { HeadConfidence: confidenceText(confidence) });
  });
  return { ...target, words };
}

/** The target without what will be projected onto it, or the marks that an earlier projection of that left. */
function cleared({ source, target }: PairWithLinks): Sentence {
  const hasTree = hasHeads(source);
  const hasPhrases = hasTree || source.chunks !== undefined;
  const isStale = (item: string): boolean =>
    OUR_MARKS.test(item) && (hasTree || !item.startsWith('Head')) && (hasPhrases || !item.startsWith('Chunk'));
  const words = target.words.map((word) => ({
    ...word,
    misc: word.misc && columnOf(itemsOf(word.misc).filter((item) => !isStale(item))),
  }));
  // A file of chunks would be written into the same attribute as the noun phrases.
  const isReplaced = hasPhrases && target.chunks?.every(({ type }) => PHRASE_TYPES.test(type));
  return { ...target, words, chunks: isReplaced ? undefined : target.chunks };
}

/**
 * `source` has UPOS, and may have heads. `nounPhrases` are its base noun phrases. The target keeps whatever is not
 * projected, and a tagged sentence without a translation stays as it is.
 */
export function projectAnnotation(pair: PairWithLinks, nounPhrases = baseNounPhrases(pair.source)): Sentence {
  if (pair.source.words.length === 0 && pair.target.words.some(({ upos }) => upos)) return pair.target;
  const target = cleared(pair);
  const tags = projectTags(pair);
  const { phrases: projected } = projectNounPhrases(nounPhrases, pair.links, (n) => tags[n]?.tag === 'DET');
  const phrases = withoutOverlaps(projected);
  const chunks = chunkTags(phrases, tags.length);
  const confidences = new Map(phrases.map(({ from, confidence }) => [from, confidenceText(confidence)]));
  const words = target.words.map((word, n) => {
    const tag = tags[n];
    return withMisc(withGuess(word, tag?.tag ?? DEFAULT_TAG, tag?.confidence ?? 0), {
      ...(nounPhrases.length > 0 && { Chunk: chunks[n], ChunkConfidence: confidences.get(n) }),
      PositionTag: tag?.position === undefined ? undefined : positionTag(tag),
    });
  });
  return withProjectedTree({ ...pair, target: { ...target, words } });
}
