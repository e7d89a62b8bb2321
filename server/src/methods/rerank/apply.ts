// Turns a chosen parse into changes to the file's sentence, keeping what a parser does not predict.
import type { Change } from '../../corpus/change';
import { allowsRelation } from '../../corpus/relations';
import { type Phrase, ROOT, type Sentence } from '../../corpus/sentence';
import { detectTagSet, type TagSet } from '../../corpus/tagsets';
import { isWrapper, type Tree, type TreeNode, treeOf } from '../../corpus/tree';

function dependencyChanges({ words }: Sentence, parse: Sentence): Change[] {
  return words.flatMap((old, word): Change[] => {
    const { head = old.head, deprel, upos } = parse.words[word];
    const changes: Change[] = [];
    if (upos !== undefined && upos !== old.upos) changes.push({ kind: 'setField', word, field: 'upos', value: upos });
    const keepsRelation = allowsRelation(deprel, old.deprel);
    if (head !== undefined && (head !== old.head || !keepsRelation)) {
      changes.push({ kind: 'setHead', word, head, deprel: keepsRelation ? old.deprel : deprel });
    }
    return changes;
  });
}

/** For each old node, the new one that takes its place: the same bracket, or else the same category and head. */
function successorsOf(old: Tree, fresh: Tree): Map<number, number> {
  const successors = new Map(old.words.map((_, word) => [word, word]));
  const taken = new Set(successors.values());
  const tests: ((a: TreeNode, b: TreeNode) => boolean)[] = [
    // An outer phrase hands its function to the outer one, even where an inner one has its words.
    (a, b) =>
      a.head === b.head && old.nodes[old.projections[a.head]] === a && fresh.nodes[fresh.projections[b.head]] === b,
    (a, b) => a.from === b.from && a.to === b.to,
    (a, b) => a.head === b.head,
  ];
  for (const fits of tests) {
    for (let n = old.nodes.length - 1; n >= old.words.length; n--) {
      if (successors.has(n)) continue;
      const node = old.nodes[n];
      const match = fresh.nodes.findLastIndex(
        (other, at) => !taken.has(at) && other.label === node.label && fits(node, other),
      );
      if (match < 0) continue;
      taken.add(match);
      successors.set(n, match);
    }
  }
  return successors;
}

const isEmpty = (phrase: Phrase): boolean => phrase.word === undefined && phrase.children.every(isEmpty);

/** Puts a trace into the lowest node, from `start` upwards, whose children meet at the gap before word `gap`. */
function insertTrace({ nodes }: Tree, start: number, gap: number, trace: Phrase): void {
  for (let n = start; n !== ROOT; n = nodes[n].parent) {
    const { children, phrase, to } = nodes[n];
    const next = children.find((child) => nodes[child].from === gap);
    if (!phrase || !children.length || (next === undefined && to !== gap)) continue;
    const at = phrase.children.findIndex((child) => next !== undefined && child === nodes[next].phrase);
    phrase.children.splice(at < 0 ? phrase.children.length : at, 0, trace);
    return;
  }
}

function transplant(sentence: Sentence, parse: Sentence, top: Phrase, tagSet: TagSet): Phrase {
  const old = treeOf(sentence, tagSet);
  const fresh = treeOf({ words: parse.words, phrases: top }, tagSet);
  const successors = successorsOf(old, fresh);
  const parentLabel = ({ nodes }: Tree, n: number): string | undefined => nodes[nodes[n].parent]?.label;
  for (const [from, to] of successors) {
    const [before, after] = [old.nodes[from].phrase, fresh.nodes[to].phrase];
    if (!before || !after) continue;
    // A function says what the phrase is to its parent, so it lapses when the phrase moves elsewhere.
    const stays =
      old.heads[old.nodes[from].head] === fresh.heads[fresh.nodes[to].head] ||
      parentLabel(old, from) === parentLabel(fresh, to);
    if (stays && before.function !== undefined) after.function ??= before.function;
    if (before.coindex !== undefined) after.coindex ??= before.coindex;
    if (before.id !== undefined) after.id = before.id;
  }
  if (!fresh.nodes.some(({ phrase }) => phrase?.children.some(isEmpty))) {
    old.nodes.forEach(({ phrase, from, head, children }, n) => {
      let gap = from;
      for (const child of phrase?.children ?? []) {
        if (isEmpty(child)) insertTrace(fresh, successors.get(n) ?? head, gap, structuredClone(child));
        else gap = old.nodes[children.find((own) => old.nodes[own].phrase === child) ?? n].to;
      }
    });
  }
  const parts = isWrapper(top) ? top.children : [top];
  if (!sentence.phrases) return top;
  if (isWrapper(sentence.phrases)) return { ...sentence.phrases, children: parts };
  return parts.length === 1 ? parts[0] : top;
}

/** Function tags, indices, node ids and traces go wherever they still fit. All else in the file is left alone. */
export function changesToApply(sentence: Sentence, parse: Sentence, tagSet: TagSet = detectTagSet([parse])): Change[] {
  if (!parse.phrases) return dependencyChanges(sentence, parse);
  return [{ kind: 'setPhrases', phrases: transplant(sentence, parse, structuredClone(parse.phrases), tagSet) }];
}
