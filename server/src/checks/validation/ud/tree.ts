// Level 2: the heads form one tree.
import { hasHeads, ROOT } from '../../../corpus/sentence';
import { quote } from '../../../formats/lines';
import type { Inspection } from './inspection';

/** Whether every word has a head. */
export function checkHeads(inspection: Inspection): boolean {
  const { words, sentence, standard } = inspection;
  if (words.every((word) => word.head !== undefined)) return true;
  if (!standard.demanded.includes('tree')) return false;
  if (!hasHeads(sentence) && words.length > 1) {
    inspection.report('invalid-head', inspection.top, 'This sentence has no tree: no word has a HEAD.');
    return false;
  }
  for (const word of words.filter(({ head }) => head === undefined)) {
    inspection.reportAt('invalid-head', word, 'head', `${quote(word.form)} has no HEAD.`);
  }
  return false;
}

/** The words of some cycle, in order, or none. */
function findCycle({ words }: Inspection): number[] {
  const walkOf = new Array<number>(words.length).fill(-1);
  for (let start = 0; start < words.length; start++) {
    let at = start;
    for (; at !== ROOT && walkOf[at] < 0; at = words[at].head ?? ROOT) walkOf[at] = start;
    if (at === ROOT || walkOf[at] !== start) continue;
    const cycle = [at];
    for (let next = words[at].head ?? at; next !== at; next = words[next].head ?? at) cycle.push(next);
    return cycle.sort((a, b) => a - b);
  }
  return [];
}

/** Whether the heads form a tree, or a forest where the scheme allows one. */
export function checkTree(inspection: Inspection): boolean {
  const { words, standard } = inspection;
  const roots = words.filter((word) => word.head === ROOT);
  const looped = words.findIndex((word, n) => word.head === n);
  if (looped < 0 && roots.length > 1 && standard.singleRoot) {
    const root = roots.find((word) => word.deprel === 'root' && word.upos !== 'PUNCT') ?? roots[0];
    const extra = roots[root === roots[0] ? 1 : 0];
    const deprel =
      extra.deprel !== 'root' || !standard.relations ? undefined : extra.upos === 'PUNCT' ? 'punct' : 'parataxis';
    const message = `${quote(extra.form)} has HEAD 0, but ${quote(root.form)} is the root. A sentence has only one.`;
    const fix = inspection.attach(words.indexOf(extra), words.indexOf(root), deprel);
    const problem = inspection.reportAt('multiple-roots', extra, 'head', message, fix);
    const others = roots.filter((word) => word !== extra);
    inspection.relate(problem, others, 'head', 'has HEAD 0 too.');
    return false;
  }
  const cycle = looped < 0 ? findCycle(inspection) : [looped];
  if (cycle.length === 0) return true;
  const [first, ...others] = cycle.map((n) => words[n]);
  const span = inspection.cell(first, 'head');
  if (others.length === 0) inspection.report('head-self-loop', span, `${quote(first.form)} is its own head.`);
  else {
    const ids = cycle.slice(0, 20).map((n) => n + 1);
    const message = `The heads of words ${ids.join(', ')} form a cycle, so ${roots.length > 0 ? 'they never reach the' : 'the sentence has no'} root.`;
    inspection.relate(inspection.report('non-tree', span, message), others, 'head', 'is in the cycle.');
  }
  return false;
}
