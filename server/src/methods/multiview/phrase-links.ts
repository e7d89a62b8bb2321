// Links between the phrases of two trees, as Stockholm TreeAligner has them.
import type { Link, Pair, Side } from '../../corpus/pair';
import { detectTagSet, type TagSet } from '../../corpus/tagsets';
import { withPhrases } from '../../formats/convert/trees';
import type { Content } from '../../formats/document';
import type { PhraseLink } from '../../formats/xml/treealigner';
import { defaultView, matchNodes } from './defaults';
import { LinkTable } from './features';

/** The least share of their links that two phrases must have in common, to be linked and to be linked as sure. */
const SHARE = { possible: 0.7, sure: 0.95 };

const VIEW = defaultView('trees');

function phraseLinksOf(pair: Pair, links: readonly Link[], tagSets?: Partial<Record<Side, TagSet>>): PhraseLink[] {
  const table = new LinkTable(links, pair.source.words.length, pair.target.words.length);
  return matchNodes(VIEW, pair, links, tagSets).flatMap(({ source, target }) => {
    const both = table.between(source.runs, target.runs);
    const share = both / (table.between(source.runs) + table.between(undefined, target.runs) - both);
    if (!source.phrase || !target.phrase || share < SHARE.possible) return [];
    return { source: source.phrase, target: target.phrase, possible: share < SHARE.sure };
  });
}

/** The entries with phrase trees on both sides, and with links between their phrases. */
export function withPhraseLinks(entries: readonly Content[]): (Content & { phraseLinks?: PhraseLink[] })[] {
  const shaped = entries.map(({ sentence, translation, links }) => ({
    sentence: sentence && withPhrases(sentence),
    translation: translation && withPhrases(translation),
    links,
  }));
  const tagSets = {
    source: detectTagSet(shaped.flatMap(({ sentence }) => sentence ?? [])),
    target: detectTagSet(shaped.flatMap(({ translation }) => translation ?? [])),
  };
  return shaped.map((entry) => {
    const { sentence: source, translation: target, links = [] } = entry;
    return { ...entry, phraseLinks: source && target && phraseLinksOf({ source, target }, links, tagSets) };
  });
}
