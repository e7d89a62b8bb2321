// The loop that Yarowsky and Ngai (2001) proposed: what was projected over the links helps to draw them again.
import type { Alignment, Pair } from '../../corpus/pair';
import { formsOf, type Word } from '../../corpus/sentence';
import { baseNounPhrases, projectNounPhrases, withoutOverlaps } from '../../methods/project/noun-phrases';
import { projectTags } from '../../methods/project/tags';
import { decodeHmm } from '../../methods/tag/hmm';
import { trainRobustHmm } from '../../methods/tag/yarowsky-ngai';

/**
 * The pairs with induced tags on the target, and with the words of each noun phrase on either side hung from one of
 * them. The aligner favours links that keep a head with its dependents, which here means cohesive noun phrases.
 */
export function withProjectedStructure(pairs: readonly Pair[], alignments: readonly Alignment[]): Pair[] {
  const trusted = alignments.map(({ links }) => links.filter(({ strength = 1 }) => strength > 0.7));
  const projected = pairs.map((pair, n) => ({
    forms: formsOf(pair.target),
    tags: projectTags({ ...pair, links: trusted[n] }, (word) => word.upos),
    score: alignments[n].score,
  }));
  const tags = [...new Set(projected.flatMap((sentence) => sentence.tags.flatMap((found) => found?.tag ?? [])))].sort();
  if (tags.length === 0) return [...pairs];
  const tagger = trainRobustHmm(projected, { tags, cores: tags });
  return pairs.map(({ source, target }, n) => {
    const path = decodeHmm(tagger, projected[n].forms).tags;
    const words = target.words.map(({ form }, word): Word => ({ form, upos: tags[path[word]] }));
    const sourceWords = source.words.map((word): Word => ({ ...word, head: undefined }));
    const nounPhrases = baseNounPhrases(source);
    for (const { from, to, head } of nounPhrases) {
      for (let word = from; word < to; word++) if (word !== head) sourceWords[word].head = head;
    }
    const { phrases } = projectNounPhrases(nounPhrases, trusted[n], (word) => words[word].upos === 'DET');
    for (const { from, to, links } of withoutOverlaps(phrases)) {
      const head = links.findLast((link) => sourceWords[link.source].head === undefined)?.target;
      for (let word = from; word < to; word++) if (word !== head) words[word].head = head;
    }
    return { source: { words: sourceWords }, target: { words } };
  });
}
