// The row of words with their tags.
import { ROOT, tagOf } from '../server/src/corpus/sentence';
import { shortened } from '../server/src/corpus/wording';
import { concernsArc, concernsTag, type Half, type Subject, toneOf } from './half';
import { boxAround, type Figure, type Shape, type Tone } from './scene';

export const WORD_HEIGHT = 24;
export const TAG_HEIGHT = 16;
const PADDING = 8;

const CLASS_TONES = new Map<string, Tone>([
  ['NOUN', 'noun'],
  ['PROPN', 'noun'],
  ['PRON', 'noun'],
  ['VERB', 'verb'],
  ['AUX', 'verb'],
  ['ADJ', 'modifier'],
  ['ADV', 'modifier'],
  ['NUM', 'modifier'],
  ['PUNCT', 'faint'],
]);

function tagLook({ sentence, tree, findings, differences }: Subject, n: number): { text: string; tone?: Tone } {
  const tag = tagOf(sentence.words[n]) ?? '';
  const finding = findings.find((one) => one.word === n && concernsTag(one));
  if (finding) {
    return { text: finding.proposedLabel ? `${tag} → ${finding.proposedLabel}` : tag, tone: toneOf(finding) };
  }
  if (differences?.retagged.includes(n)) {
    return { text: `${tagOf(differences.before[n]) ?? ''} → ${tag}`, tone: 'added' };
  }
  const edgeLabel = tree.nodes[n].phrase?.function;
  return { text: edgeLabel && edgeLabel !== '--' ? `${tag}-${edgeLabel}` : tag };
}

export function wordWidths(subject: Subject): number[] {
  const { sentence, measure } = subject;
  return sentence.words.map(
    ({ form }, n) =>
      PADDING + Math.max(10, measure(shortened(form), 'word'), measure(shortened(tagLook(subject, n).text), 'tag')),
  );
}

function describe({ sentence: { words }, findings }: Subject, n: number): string {
  const { form, head, deprel, feats } = words[n];
  const attachment = head === ROOT ? 'root' : head !== undefined && `${deprel ?? 'dependent'} of ${words[head].form}`;
  const facts = [`${n + 1} ${form}`, tagOf(words[n]), attachment, feats].filter(Boolean).join(', ');
  return [facts, ...findings.filter(({ word }) => word === n).map(({ message }) => message)].join('\n');
}

function drawWord(half: Half, n: number): Figure {
  const { side, sentence, findings, xs, widths, at, wordsStart } = half;
  const centre = at(xs[n], wordsStart + WORD_HEIGHT / 2);
  // Findings about a tag, an arc or a link are marked there instead.
  const finding = findings.find(
    (one) =>
      one.word !== undefined &&
      one.word <= n &&
      n <= (one.lastWord ?? one.word) &&
      !(concernsTag(one) || concernsArc(one) || one.link),
  );
  return {
    part: { kind: 'word', side, word: n },
    tone: finding ? toneOf(finding) : 'ink',
    title: describe(half, n),
    shapes: [
      { kind: 'box', ...boxAround(centre, widths[n], WORD_HEIGHT - 2), radius: 5, fill: finding ? 'tint' : 'clear' },
      { kind: 'text', at: centre, text: shortened(sentence.words[n].form), font: 'word' },
    ],
  };
}

function drawTag(half: Half, n: number): Figure {
  const { side, tree, xs, at, wordsStart, measure } = half;
  const look = tagLook(half, n);
  const text = shortened(look.text);
  const centre = at(xs[n], wordsStart + WORD_HEIGHT + TAG_HEIGHT / 2 - 1);
  const box = boxAround(centre, Math.max(18, measure(text, 'tag') + PADDING), TAG_HEIGHT - 1);
  const shapes: Shape[] = [{ kind: 'box', ...box, radius: 4, fill: look.tone ? 'tint' : 'clear' }];
  if (text) shapes.push({ kind: 'text', at: centre, text, font: 'tag' });
  const tone = look.tone ?? CLASS_TONES.get(tree.nodes[n].class) ?? 'tree';
  return { part: { kind: 'tag', side, word: n }, tone, shapes };
}

export const drawWords = (half: Half): Figure[] => half.xs.flatMap((_, n) => [drawWord(half, n), drawTag(half, n)]);
