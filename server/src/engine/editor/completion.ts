// Completion in the columns of a CoNLL file, and for the tags of phrase trees.
import { UNIVERSAL_RELATIONS, UNIVERSAL_TAGS } from '../../checks/validation/ud/inventory';
import { ROOT, tagOf } from '../../corpus/sentence';
import { suggestHeads, type Suggestion, suggestValues } from '../../edit/suggestions';
import { indexAtOffset } from '../../formats/blocks';
import { attribute } from '../../formats/conllu/attributes';
import type { Block, Edit, Span } from '../../formats/document';
import { shift } from '../../formats/problems';
import { type CursorContext, filesAt, QUICK_SENTENCES } from '../cursor';

const MOST_ITEMS = 300;

interface Offer extends Suggestion {
  /** What it replaces. */
  span: Span;
  /** Shown beside the value, and typing it selects the value too. */
  name?: string;
  /** What else changes with it, such as DEPS. */
  others?: Edit[];
}

/** As much of the corpus as can be searched between two keystrokes, from around the cursor first. */
function corpusAt(context: CursorContext): Block[] {
  const { file, block } = context;
  const centre = indexAtOffset(file.entries, block.start);
  const from = Math.max(0, Math.min(centre - QUICK_SENTENCES / 2, file.entries.length - QUICK_SENTENCES));
  let blocks = file.entries.slice(from, from + QUICK_SENTENCES);
  for (const other of filesAt(context)) {
    if (other !== file) blocks = blocks.concat(other.entries.slice(0, QUICK_SENTENCES - blocks.length));
  }
  return blocks;
}

const beside = (span: Span, edits: Edit[] = []): Edit[] => edits.filter(({ start }) => start !== span.start);

function headOffers(context: CursorContext, word: number, span: Span): Offer[] {
  const { words } = context.target.sentence;
  const heads = suggestHeads(corpusAt(context), words, word).slice(0, MOST_ITEMS);
  return heads.map((head) => ({
    value: `${head + 1}`,
    name: head === ROOT ? 'root' : words[head].form,
    reason: head === ROOT ? '' : (tagOf(words[head]) ?? ''),
    span,
    others: words[word].deps
      ? beside(span, context.file.format.edit(context.block, [{ kind: 'setHead', word, head }]))
      : [],
  }));
}

function featureOffers(context: CursorContext, word: number, cell: Span): Offer[] {
  const { block, offset, file, target } = context;
  const { words } = target.sentence;
  const text = block.source.slice(cell.start, cell.end);
  const start = text.slice(0, offset - cell.start).lastIndexOf('|') + 1;
  const end = `${text}|`.indexOf('|', offset - cell.start);
  const rest = text.slice(0, start) + text.slice(end);
  const listed = Object.entries(file.configuration.listsFor(file.path)?.features ?? {});
  const standard = listed.flatMap(([name, values]) => values.map((value) => `${name}=${value}`));
  const corpus = corpusAt(context);
  const bundles = rest ? [] : suggestValues(corpus, words, word, 'feats').slice(0, 10);
  const singles = suggestValues(corpus, words, word, 'feature', standard).filter(
    ({ value }) =>
      attribute(rest, value.split('=')[0]) === undefined && !bundles.some((bundle) => bundle.value === value),
  );
  const span = shift({ start, end }, cell.start);
  return [...bundles, ...singles].map((offer) => ({ ...offer, span }));
}

/** The likeliest first. Offsets are relative to the block. */
export function completionsAt(context: CursorContext): Offer[] {
  const { file, block, offset, place, target } = context;
  const { word, field } = place;
  if (file !== target.file || word === undefined || !field) return [];
  const span = file.format.locate(block, { word, field });
  if (offset < span.start || offset > span.end) return [];
  if (field === 'head') return headOffers(context, word, span);
  if (field === 'feats') return featureOffers(context, word, span);
  if (field !== 'lemma' && field !== 'upos' && field !== 'xpos' && field !== 'deprel') return [];
  const { words } = target.sentence;
  const relations = [...UNIVERSAL_RELATIONS, ...(file.configuration.listsFor(file.path)?.relations ?? [])];
  const standard =
    file.format.name === 'conllx' ? [] : field === 'upos' ? UNIVERSAL_TAGS : field === 'deprel' ? relations : [];
  return suggestValues(corpusAt(context), words, word, field, standard)
    .slice(0, MOST_ITEMS)
    .map((offer) => {
      const mirrored = field === 'deprel' && words[word].deps;
      const edits = mirrored ? file.format.edit(block, [{ kind: 'setField', word, field, value: offer.value }]) : [];
      return { ...offer, span, others: beside(span, edits) };
    });
}
