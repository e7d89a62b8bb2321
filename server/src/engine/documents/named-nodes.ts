// Keeps TreeAligner files in step with the TIGER-XML nodes that they name.
import type { Phrase } from '../../corpus/sentence';
import { counted } from '../../corpus/wording';
import { applyEdits, endOf, indexAtOffset } from '../../formats/blocks';
import type { Block, Edit } from '../../formats/document';
import { nodesOf, wordsUnder } from '../../formats/phrases/shape';
import { replace, shift } from '../../formats/problems';
import { nodeLinkOf } from '../../formats/xml/treealigner';
import { getOrAdd } from '../../learn/collections';
import type { CorpusFile } from './corpus-file';

interface FileEdits {
  file: CorpusFile;
  edits: Edit[];
}

/** For each node that is gone, the id of the one that stands for it, if any. */
export type Successors = Map<string, string | undefined>;

export const nodesIn = (blocks: readonly Block[]): Phrase[] =>
  blocks.flatMap(({ sentence }) => (sentence?.phrases ? nodesOf(sentence.phrases) : []));

/** A node's successor is a new one of its kind over the same words. */
export function successorsOf(before: Block, after: readonly Block[]): Successors {
  const [old, fresh] = [nodesIn([before]), nodesIn(after)];
  const missing = (nodes: Phrase[], from: Phrase[]): Phrase[] =>
    nodes.filter(({ id }) => id !== undefined && !from.some((other) => other.id === id));
  const extent = (node: Phrase): string =>
    `${node.children.length > 0} ${wordsUnder(node)
      .sort((a, b) => a - b)
      .join()}`;
  const keepsWords = after.length === 1 && after[0].sentence?.words.length === before.sentence?.words.length;
  const added = keepsWords ? missing(fresh, old) : [];
  return new Map(
    missing(old, fresh).map((node) => {
      const n = added.findIndex((other) => extent(other) === extent(node));
      return [node.id ?? '', n < 0 ? undefined : added.splice(n, 1)[0].id];
    }),
  );
}

/** Gives each link of these nodes to the successor, or else removes it. */
export function nodeLinkEdits(treebank: CorpusFile, successors: Successors): FileEdits[] {
  return (successors.size ? treebank.namedIn() : []).flatMap(({ file, id: name }) => {
    const edits = file.blocks.flatMap((block) => {
      const node = nodeLinkOf(block)?.nodes.find(({ treebank, id }) => treebank === name && successors.has(id));
      if (!node) return [];
      const successor = successors.get(node.id);
      return successor === undefined
        ? replace({ start: block.start, end: endOf(block) }, '')
        : replace(shift(node.span, block.start), successor);
    });
    return edits.length ? { file, edits } : [];
  });
}

/** Edits of a treebank, with those that they call for in the files that name its nodes. */
export function withNodeLinks(own: FileEdits): FileEdits[] {
  const { file } = own;
  if (file.format.name !== 'tiger') return [own];
  const byBlock = new Map<Block, Edit[]>();
  for (const edit of own.edits) {
    const block = file.blocks[indexAtOffset(file.blocks, edit.start)];
    getOrAdd(byBlock, block, () => []).push(shift(edit, -block.start));
  }
  const successors = [...byBlock].flatMap(([block, edits]) => {
    const after = file.format.readPart(applyEdits(block.source, edits), file.blocks[0].source);
    return [
      ...successorsOf(
        block,
        after.filter(({ sentence }) => sentence),
      ),
    ];
  });
  return [own, ...nodeLinkEdits(file, new Map(successors))];
}

/** Two sentences that are changed at once may both call for an edit of one link. Its removal is the one that counts. */
export function withoutClashes(all: FileEdits[]): FileEdits[] {
  const isNodeLinks = ({ file }: FileEdits): boolean => file.format.name === 'treealigner';
  const removals = all
    .filter(isNodeLinks)
    .flatMap(({ file, edits }) => edits.filter(({ text }) => !text).map((edit) => ({ file, edit })));
  return all.map((some) => {
    const stays = (own: Edit): boolean => {
      const first = removals.find(
        ({ file, edit }) => file === some.file && edit.start <= own.start && own.start < edit.end,
      );
      return !first || first.edit === own || own.start === own.end;
    };
    return isNodeLinks(some) ? { ...some, edits: some.edits.filter(stays) } : some;
  });
}

/** Gives the function that says whether an id stands in a sentence that cannot be read, and so is not gone. */
export function unreadNodesOf(treebanks: CorpusFile[]): (id: string) => boolean {
  const faulty = treebanks.flatMap(({ blocks }) =>
    blocks.filter(({ problems }) => problems.some(({ severity }) => severity === 'error')),
  );
  const ids = new Set(
    faulty.flatMap(({ source }) => Array.from(source.matchAll(/\sid\s*=\s*["']?([^\s"'<>]+)/g), ([, id]) => id)),
  );
  return (id) => ids.has(id);
}

/** What a change to a tree costs each TreeAligner file, in whole sentences. */
export const lostNodeLinks = (all: FileEdits[]): string[] =>
  all.flatMap(({ file, edits }) => {
    const count = file.format.name === 'treealigner' ? edits.filter(({ text }) => !text).length : 0;
    return count ? `${file.name} loses ${counted(count, 'link')} to a node that is gone.` : [];
  });
