// Level 3: punctuation neither crosses another edge nor makes one cross.
import { dependentsOf, ROOT, type Word } from '../../../corpus/sentence';
import { quote } from '../../../formats/lines';
import type { Inspection } from './inspection';

/** The words between a word and its head that do not lie below that head. */
export function gapOf(words: Word[], word: number, head: number): Word[] {
  const [low, high] = [Math.min(word, head), Math.max(word, head)];
  let n = low + 1;
  for (; n < high; n++) {
    const above = words[n].head ?? ROOT;
    if (above < low || above > high) break;
  }
  if (n >= high || head === ROOT) return [];
  const dependents = dependentsOf(words);
  const below = new Set([head]);
  for (const at of below) for (const dependent of dependents[at]) below.add(dependent);
  return words.filter((_, at) => at > low && at < high && !below.has(at));
}

function ancestry(words: Word[], word: number): number[] {
  const line = [];
  for (let at = word; at !== ROOT; at = words[at].head ?? ROOT) line.push(at);
  return line;
}

/** The words whose edge has one end under the mark's edge and the other beyond the mark. */
function crossedBy(words: Word[], mark: number, head: number): Word[] {
  const crossed: Word[] = [];
  if (Math.abs(mark - head) === 1) return crossed;
  let ancestors: Set<number> | undefined;
  for (let n = 0; n < words.length; n++) {
    const above = words[n].head ?? ROOT;
    const left = Math.min(n, above);
    const right = Math.max(n, above);
    if (above === ROOT || left >= mark || right <= mark || (head < mark ? left <= head : right >= head)) continue;
    ancestors ??= new Set(ancestry(words, head));
    if (!ancestors.has(above)) crossed.push(words[n]);
  }
  return crossed;
}

/** The highest word above a neighbour of the mark that it can be attached to without a crossing. */
function safeHead(words: Word[], mark: number, canHead: (word: Word) => boolean): number | undefined {
  return [mark - 1, mark + 1]
    .filter((n) => n >= 0 && n < words.length)
    .map((n) => ancestry(words, n))
    .flatMap((line) => (line.includes(mark) ? [] : line.slice(0, 12).reverse()))
    .find(
      (head) => canHead(words[head]) && gapOf(words, mark, head).length + crossedBy(words, mark, head).length === 0,
    );
}

export function checkPunctuation(inspection: Inspection, mark: number, canHead: (word: Word) => boolean): void {
  const { words, problems } = inspection;
  const { head = ROOT, form } = words[mark];
  if (Math.abs(mark - head) === 1) return;
  const gap = gapOf(words, mark, head);
  const crossed = crossedBy(words, mark, head);
  if (gap.length + crossed.length === 0) return;
  const better = problems.length < 200 ? safeHead(words, mark, canHead) : undefined;
  const fix = better === undefined ? undefined : inspection.attach(mark, better);
  const span = inspection.cell(words[mark], 'head');
  if (crossed.length > 0) {
    const message = `The attachment of ${quote(form)} makes that of ${quote(crossed[0].form)} non-projective.`;
    const problem = inspection.report('punct-causes-nonproj', span, message, fix);
    inspection.relate(problem, crossed, 'head', 'has a crossed edge.');
  }
  if (gap.length > 0) {
    const message = `${quote(form)} is attached across ${quote(gap[0].form)}, which does not lie below its head.`;
    inspection.relate(inspection.report('punct-is-nonproj', span, message, fix), gap, 'form', 'is in the gap.');
  }
}
