// What a file holds that its reader passes over, and that no conversion can therefore carry.
import type { BlockWith } from '../blocks';
import type { Block, Document } from '../document';
import type { IobLayout } from '../iob/layout';
import { NONE } from '../phrases/graph';
import { rowsOf } from '../phrases/negra-rows';
import { type Count, total } from './losses';

/** The attributes that are read, of the elements that may have others. */
const READ_ATTRIBUTES: Record<string, string[] | undefined> = {
  s: ['id'],
  t: ['id', 'word', 'lemma', 'pos', 'morph'],
  nt: ['id', 'cat'],
  edge: ['label', 'idref'],
  tu: ['tuid'],
  tuv: ['xml:lang', 'lang'],
  align: ['type'],
};

function otherAttributes(blocks: Block[]): Count[] {
  const counts: Count[] = [];
  for (const { source } of blocks) {
    for (const [, element, attributes] of source.matchAll(/<(\w+)((?:\s+[^\s=<>]+\s*=\s*(?:"[^"]*"|'[^']*'))+)/g)) {
      const known = Object.hasOwn(READ_ATTRIBUTES, element) && READ_ATTRIBUTES[element];
      if (!known) continue;
      for (const [, name, value] of attributes.matchAll(/([^\s=]+)\s*=\s*("[^"]*"|'[^']*')/g))
        if (!known.includes(name) && !['', NONE].includes(value.slice(1, -1)))
          counts.push([`the attribute ${name}`, 1]);
    }
  }
  return counts;
}

export function unreadParts({ format, blocks, entries }: Document): Count[] {
  const matches = (pattern: RegExp): number => total(blocks, ({ source }) => source.match(pattern)?.length ?? 0);
  const inXml = (): Count[] => [...otherAttributes(blocks), ['XML comments', matches(/<!--/g)]];
  switch (format.name) {
    case 'tiger': {
      // A header that only lists labels says nothing that the sentences do not.
      const hasProse = ({ source }: Block): boolean => /<head[\s>]/.test(source) && />\s*[^<\s]/.test(source);
      const header = blocks.filter(hasProse).length;
      return [['secondary edges', matches(/<secedge\s/g)], ['corpus header', header], ...inXml()];
    }
    case 'negra': {
      const rows = entries.flatMap(({ source }) => rowsOf(source));
      return [
        ['secondary edges', total(rows, (row) => row.secondary.length >> 1)],
        ['header tables', matches(/^#BOT\s/gm)],
        ['comments', matches(/(?<!\S)%%(?! sent_id = ).*/g)],
        ['editors and dates of sentences', matches(/^#BOS[ \t]+\S+[ \t]+\d/gm)],
        [
          'morphology of phrases',
          rows.filter(({ isPhrase, feats }) => isPhrase && feats && feats.text !== NONE).length,
        ],
      ];
    }
    case 'tmx':
      return [
        ['segments outside the pairs', matches(/<tuv\s/g) - 2 * entries.length],
        ['inline markup', matches(/<(?:bpt|it|ph|ut|hi)[\s>]/g)],
        ['notes and properties', matches(/<(?:prop|note)[\s>]/g)],
        ...inXml(),
      ];
    case 'treealigner':
      return inXml();
    case 'brackets':
      return [
        ['comments and markup between trees', matches(/^(?:\*x\*|[<#%;]).*/gm)],
        ['numbers before trees', matches(/^\w\S*[ \t]+\(/g)],
      ];
    case 'bitext': {
      const hasNotes = (blocks[0] as BlockWith<{ notes: boolean }> | undefined)?.layout.notes;
      return [['lines with further columns', hasNotes ? matches(/\t.*\t.*\S/g) : 0]];
    }
    case 'giza':
      return [['alignment scores', matches(/alignment score/g)]];
    case 'naacl':
      return [['links to NULL', matches(/^[ \t]*\d+[ \t]+(?:0+[ \t]+0*[1-9]|0*[1-9]\d*[ \t]+0+\b)/gm)]];
    case 'conllx':
      return [['projective heads', matches(/^(?:[^\t\n]*\t){8}\d/gm)]];
    case 'iob': {
      const layout = (blocks[0] as BlockWith<IobLayout> | undefined)?.layout;
      const used = layout ? layout.wordColumn + (layout.posColumn === undefined ? 2 : 3) : 0;
      // Columns are counted once, not in each part of a file.
      const columns = blocks[0]?.start === 0 ? (layout?.width ?? 0) - used : 0;
      return [
        ['other columns', columns],
        ['document boundaries', matches(/^-DOCSTART-/gm)],
      ];
    }
    default:
      return [];
  }
}
