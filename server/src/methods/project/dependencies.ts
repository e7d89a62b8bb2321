// Direct projection of dependencies over links (after Hwa and others 2005).
import type { Link, Pair } from '../../corpus/pair';
import { ROOT, type Word } from '../../corpus/sentence';
import { getOrAdd } from '../../learn/collections';

export type PairWithLinks = Pair & { links: readonly Link[] };

export interface ProjectedArc {
  head: number;
  deprel?: string;
  /** The product of the two links' strengths, less for a shared link or an untranslated head. */
  confidence: number;
}

type Counterpart = { word: number; reliability: number };

const SHARED_LINK = 0.7;
const SKIPPED_HEAD = 0.5;

/** For each source word, the target word that stands for it. No target word stands for two. */
function counterparts(words: readonly Word[], links: readonly Link[]): (Counterpart | undefined)[] {
  const [ofSource, ofTarget] = [new Map<number, Link[]>(), new Map<number, Map<number, number>>()];
  for (const link of links) {
    getOrAdd(ofSource, link.source, () => []).push(link);
    const sources = getOrAdd(ofTarget, link.target, () => new Map<number, number>());
    sources.set(link.source, (sources.get(link.source) ?? 0) + 1);
  }
  const isShared = ({ source, target }: Link): boolean =>
    ofSource.get(source)?.length !== 1 || ofTarget.get(target)?.size !== 1;
  // Where several words share a translation, it stands for the one that heads the others.
  const isBelow = ({ source, target }: Link): boolean => {
    const sources = ofTarget.get(target);
    if (sources?.get(source) !== 1) return true;
    let at = sources.size > 1 ? (words[source].head ?? ROOT) : ROOT;
    for (let steps = 0; at !== ROOT && at !== source && steps < words.length; steps++, at = words[at].head ?? ROOT)
      if (sources.has(at)) return true;
    return false;
  };
  const highest = links.filter((link) => !isBelow(link));
  highest.sort((a, b) => (b.strength ?? 1) - (a.strength ?? 1) || b.target - a.target);
  const found = words.map((): Counterpart | undefined => undefined);
  const taken = new Set<number>();
  for (const link of highest) {
    if (found[link.source] || taken.has(link.target)) continue;
    taken.add(link.target);
    const reliability = (link.strength ?? 1) * (isShared(link) ? SHARED_LINK : 1);
    found[link.source] = { word: link.target, reliability };
  }
  return found;
}

/**
 * A partial tree: each target word's arc, where it stands for an attached source word. A source word without a
 * translation hands its dependents to its own head. There is no cycle unless the source has one.
 */
export function projectDependencies({ source, target, links }: PairWithLinks): (ProjectedArc | undefined)[] {
  const { words } = source;
  const counterpartOf = counterparts(words, links);
  const arcs = target.words.map((): ProjectedArc | undefined => undefined);
  counterpartOf.forEach((own, n) => {
    if (!own) return;
    let [head, confidence] = [words[n].head, own.reliability];
    for (let steps = 0; head !== undefined && head !== ROOT && !counterpartOf[head] && steps < words.length; steps++) {
      head = words[head].head;
      confidence *= SKIPPED_HEAD;
    }
    const above = head === undefined || head === ROOT || head === n ? undefined : counterpartOf[head];
    if (above)
      arcs[own.word] = { head: above.word, deprel: words[n].deprel, confidence: confidence * above.reliability };
    else if (words[n].head === ROOT) arcs[own.word] = { head: ROOT, deprel: words[n].deprel, confidence };
  });
  return arcs;
}
