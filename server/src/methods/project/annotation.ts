// A target sentence with everything that its translation can give it, as a draft to correct.
import type { Link } from '../../corpus/pair';
import { dominates, hasHeads, ROOT, type Sentence, type Word } from '../../corpus/sentence';
import { columnOf, itemsOf, withAttribute } from '../../formats/conllu/attributes';
import { chunkTags } from '../../formats/conllu/entities';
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
  const tops = [
    arcs.findIndex((arc) => arc?.head === ROOT),
    arcs.findIndex((arc, n) => !arc && arcs.some((other) => other?.head === n)),
  ];
  const root = tops.find((n) => n >= 0) ?? 0;
  const attach = (n: number, head: number): void => {
    tree[n].head = head === ROOT || dominates(tree, n, head) ? root : head;
  };
  arcs.forEach((arc, n) => arc && attach(n, arc.head));
  const isHead = (n: number): boolean => n === root || arcs.some((arc) => arc?.head === n);
  const isContent = (n: number): boolean => isHead(n) || (!!arcs[n] && /NOUN|PROPN|VERB|ADJ/.test(tree[n].upos ?? ''));
  tree.forEach((_, n) => {
    if (arcs[n]) return;
    const sources = links.filter(({ target }) => target === n).map(({ source }) => source);
    const sibling = links.find(({ source, target }) => target !== n && sources.includes(source) && arcs[target]);
    const next = tree.findIndex((_, other) => other > n && isContent(other));
    attach(n, isHead(n) ? root : (sibling?.target ?? next));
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

/** `source` has UPOS, and may have heads. `nounPhrases` are its base noun phrases. */
export function projectAnnotation(pair: PairWithLinks, nounPhrases = baseNounPhrases(pair.source)): Sentence {
  const target = bareSentence(pair.target);
  const tags = projectTags(pair);
  const { phrases: projected } = projectNounPhrases(nounPhrases, pair.links, (n) => tags[n]?.tag === 'DET');
  const phrases = withoutOverlaps(projected);
  const chunks = chunkTags(phrases, tags.length);
  const words = target.words.map((word, n) => {
    const [tag, phrase] = [tags[n], phrases.find(({ from }) => from === n)];
    return withMisc(withGuess(word, tag?.tag ?? DEFAULT_TAG, tag?.confidence ?? 0), {
      Chunk: nounPhrases.length ? chunks[n] : undefined,
      ChunkConfidence: phrase && confidenceText(phrase.confidence),
      PositionTag: tag?.position === undefined ? undefined : positionTag(tag),
    });
  });
  return withProjectedTree({ ...pair, target: { ...target, words } });
}
