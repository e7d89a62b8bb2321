// Annotation in MISC and in extra columns that spans words or names them follows an edit, or the edit is refused.
import { Refusal } from '../../corpus/refusal';
import type { Sentence } from '../../corpus/sentence';
import { isConll } from '../../formats/conllu';
import { columnsOf } from '../../formats/conllu/columns';
import { referenceNotation } from '../../formats/conllu/references';
import type { Block, Format } from '../../formats/document';
import type { Node } from '../draft';
import { followChunks, holdsChunks } from './chunks';
import { type Discourse, followMentions, hasMentions } from './coreference';
import { followExpressions, holdsExpressions } from './expressions';
import { type Layer, layersOf, type Revision, successors } from './layer';
import { followReferences, gather } from './references';

/** Where a sentence stands. Its file declares the columns and the attributes of mentions. */
export interface Setting {
  file: { format: Format; entries: readonly Block[] };
  block: Block;
}

const GLOBAL_ENTITY = /^#\s*global\.Entity\s*=\s*(\S+)/m;
const NEWDOC = /^#\s*newdoc\b/m;

function declaredAttributes(sentence: Sentence, setting?: Setting): string | undefined {
  const earlier = setting?.file.entries.slice(0, setting.file.entries.indexOf(setting.block)) ?? [];
  const own = sentence.comments?.find((comment) => GLOBAL_ENTITY.test(comment));
  return GLOBAL_ENTITY.exec(
    own ?? earlier.findLast(({ source }) => source.includes('global.Entity'))?.source ?? '',
  )?.[1];
}

function discourseOf(sentence: Sentence, setting?: Setting): Discourse {
  const others = (): string => {
    if (!setting) return '';
    const { entries } = setting.file;
    const at = entries.indexOf(setting.block);
    const from = entries.findLastIndex(({ source }, n) => n <= at && NEWDOC.test(source));
    const to = entries.findIndex(({ source }, n) => n > at && NEWDOC.test(source));
    const document = entries.slice(Math.max(0, from), to < 0 ? undefined : to);
    return document.map((block) => (block === setting.block ? '' : block.source)).join('');
  };
  return { attributes: (declaredAttributes(sentence, setting) ?? 'eid-etype-head').split('-').slice(1), others };
}

/** Entities' ids hold within one document, so two documents cannot simply become one. */
export function refuseJoiningDocuments(first: Sentence, second: Sentence, setting?: Setting): void {
  if (second.comments?.some((comment) => NEWDOC.test(comment)) && declaredAttributes(first, setting)) {
    throw new Refusal(
      'The next sentence starts a new document, with entities of its own. Remove its "# newdoc" first.',
    );
  }
}

function extraColumns(sentence: Sentence, setting?: Setting): string[] {
  if (!setting) return sentence.words.map(({ extra }: Node['word']) => extra?.map(() => '')).find(Boolean) ?? [];
  if (!isConll(setting.file.format)) return [];
  const { names, extra } = columnsOf(setting.block);
  return extra.map((n) => names[n]);
}

/** What describes the place before or after a word goes to the first or last of its parts. */
function followEdge(layer: Layer, { before, after }: Revision, end: 0 | -1): void {
  const nodes = after.flat();
  const values = nodes.map((node) => {
    const old = before
      .flat()
      .filter((each) => node.replaces.includes(each))
      .at(end);
    return old && successors([old], nodes).at(end) === node ? layer.get(old.word) : undefined;
  });
  nodes.forEach(({ word }, n) => layer.set(word, values[n]));
}

/** `sentence` is the first of those that the edit took. */
export function followLayers(revision: Revision, sentence: Sentence, setting?: Setting): void {
  const { before, after } = revision;
  const old = before.flat();
  // Joining two sentences moves no bracket.
  if (before.length === 1 && hasMentions(old)) followMentions(old, after, discourseOf(sentence, setting));
  for (const layer of layersOf(old, extraColumns(sentence, setting))) {
    const notation = referenceNotation(layer.name);
    if (notation) followReferences(layer, notation, revision);
    else if (holdsExpressions(layer, old)) followExpressions(layer, revision);
    else if (holdsChunks(layer, old)) followChunks(layer, revision);
    else if (/^(?:Cxn|UP:PRED)$/.test(layer.name)) gather(layer, after.flat(), layer.isColumn ? '|' : ',');
    else if (/^(?:SpacesAfter|CorrectSpaceAfter)$/.test(layer.name)) followEdge(layer, revision, -1);
    else if (/^(?:SpacesBefore|NewPar|Discourse)$/.test(layer.name)) followEdge(layer, revision, 0);
  }
}
