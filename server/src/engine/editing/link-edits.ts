// Keeps link files in step with restructured sentences. Links here run to the edited side, whichever the file has first.
import { flipLink, type Link, type Side } from '../../corpus/pair';
import { Refusal } from '../../corpus/refusal';
import { linkChanges } from '../../edit/links';
import { replaceSource } from '../../edit/rewrite';
import { type FileEdits, inBlock } from '../documents/changes';
import type { CorpusFile } from '../documents/corpus-file';
import { lengthOf } from '../documents/positions';
import type { Unit } from '../parallel/types';

const turned = (links: Link[], side: Side): Link[] => (side === 'source' ? links.map(flipLink) : links);

const cannotFollow = ({ name }: CorpusFile): Refusal =>
  new Refusal(`The links in ${name} cannot follow this edit. Convert them to Pharaoh first.`);

/** The links that a file gives a unit. */
export function linksOf({ given }: Unit, side: Side): Link[] {
  if (given?.misread) throw new Refusal(`${given.file.name} counts words in another way. Apply its quick fix first.`);
  return turned(given?.links ?? [], side);
}

/** Gives a unit other links. */
export function setLinks({ given }: Unit, side: Side, links: Link[]): FileEdits[] {
  const changes = given ? linkChanges(given.links, turned(links, side)) : [];
  if (!given || changes.length === 0) return [];
  const { file, block } = given;
  const edits = block && file.format.edit(block, changes);
  if (!block || !edits) throw cannotFollow(file);
  return [inBlock(file, block, edits)];
}

/** Puts the links of any number of pairs in the place of those of these neighbouring units. */
export function replaceLinks(units: Unit[], side: Side, pairs: Link[][]): FileEdits[] {
  const givens = units.flatMap(({ given }) => given ?? []);
  if (givens.length === 0) return [];
  const { file } = givens[0];
  const blocks = givens.flatMap(({ block }) => block ?? []);
  const entries = pairs.map((links) => ({ links: turned(links, side) }));
  if (file.format.name === 'pharaoh') {
    const edits = blocks.flatMap((block, n) => replaceSource(block, n === 0 ? file.format.write(entries) : ''));
    return [{ file, edits }];
  }
  if (file.format.name !== 'naacl') throw cannotFollow(file);
  // Every later line holds its pair's number.
  const at = file.entries.indexOf(blocks[0]);
  const text = file.format.write([...file.entries.slice(0, at), ...entries, ...file.entries.slice(at + blocks.length)]);
  return [{ file, edits: [{ start: 0, end: lengthOf(file), text }] }];
}
