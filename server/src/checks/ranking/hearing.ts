// One sentence before its judge: everything that a check needs to word its findings.
import { type Case, type View, viewOf } from './case';
import { type Judge, likelyValue, type Networks, type Verdicts, weigh } from './judge';
import { likeliestRelation } from './relations';
import { type Scheme, universalIn } from './scheme';
import { leavingOut } from './usage';

export interface Hearing extends Verdicts {
  judge: Judge;
  networks: Networks;
  scheme: Scheme;
  view: View;
  universalOf(tag: string): string;
  relationFor(word: number, head: number): string | undefined;
}

/** `report` runs while the counts leave the sentence out, so that what it quotes is what was weighed. */
export function hear<T>(
  judge: Judge,
  networks: Networks,
  scheme: Scheme,
  item: Case,
  report: (hearing: Hearing) => T,
): T {
  const view = viewOf(item);
  const { tally, relations } = judge.usage;
  return leavingOut(judge.usage, view, () => {
    const verdicts = weigh(judge, networks, view);
    let retagged: View | undefined;
    const relationFor = (word: number, head: number): string | undefined => {
      retagged ??= viewOf({
        ...item,
        words: item.words.map((each, n) => ({ ...each, upos: likelyValue(verdicts.tags[n]) })),
      });
      return likeliestRelation(tally, relations, retagged, word, head);
    };
    return report({ ...verdicts, judge, networks, scheme, view, universalOf: universalIn(scheme), relationFor });
  });
}
