// Notices the nodes that typing, Undo or a checkout takes out of a TIGER-XML treebank while links still name them.
import { listed } from '../../corpus/wording';
import { indexAtOffset } from '../../formats/blocks';
import type { Block } from '../../formats/document';
import { quote } from '../../formats/lines';
import { error } from '../../formats/problems';
import { getOrAdd } from '../../learn/collections';
import type { CorpusFile, ProblemNote } from '../documents/corpus-file';
import { nodeLinkEdits, nodesIn, successorsOf, unreadNodesOf } from '../documents/named-nodes';
import type { Revision } from '../documents/revision';
import { noteOn } from '../findings/problems';

const idsIn = (blocks: readonly Block[]): Set<string | undefined> => new Set(nodesIn(blocks).map(({ id }) => id));

export class LostNodes {
  /** For each node that has gone, its sentence as it last had it. */
  private readonly lost = new WeakMap<CorpusFile, Map<string, Block>>();

  revise(file: CorpusFile, { removed, added }: Revision): void {
    if (file.format.name !== 'tiger') return;
    const lost = getOrAdd(this.lost, file, () => new Map());
    for (const block of removed) for (const { id } of nodesIn([block])) if (id !== undefined) lost.set(id, block);
    for (const id of idsIn(added)) lost.delete(id ?? '');
  }

  /** One for each sentence, with the repair of every file that names its nodes. */
  notesIn(file: CorpusFile): ProblemNote[] {
    const lost = this.lost.get(file);
    if (!lost?.size) return [];
    const [present, isUnread] = [idsIn(file.entries), unreadNodesOf([file])];
    const bySentence = new Map<string | undefined, [string, Block][]>();
    for (const [id, old] of lost)
      if (!present.has(id) && !isUnread(id)) getOrAdd(bySentence, old.sentence?.id, () => []).push([id, old]);
    return [...bySentence].flatMap(([name, nodes]) => {
      const own = file.entries.filter(({ sentence }) => sentence?.id === name);
      const successors = new Map(nodes.map(([id, old]) => [id, successorsOf(old, own).get(id)]));
      const edits = nodeLinkEdits(file, successors);
      const block = own.at(0) ?? file.blocks.at(indexAtOffset(file.blocks, nodes[0][1].start));
      if (edits.length === 0 || !block) return [];
      const names = listed(edits.map((some) => some.file.name));
      const what =
        nodes.length > 1 ? `Nodes of sentence ${quote(name ?? '')} are` : `The node ${quote(nodes[0][0])} is`;
      const problem = error(
        'stale-links',
        `${what} gone, but still linked in ${names}.`,
        file.format.locate(block, {}),
      );
      const title = `${[...successors.values()].some(Boolean) ? 'Update' : 'Remove'} these links in ${names}`;
      return { ...noteOn(file, block, problem), wide: true, linkRepair: { title, edits } };
    });
  }
}
