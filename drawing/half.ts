// One sentence's half of a drawing: what is drawn there, and the frame that it is drawn in.
import type { AttachmentPicture, FindingPicture } from '../protocol/panel';
import type { Side } from '../server/src/corpus/pair';
import type { Sentence } from '../server/src/corpus/sentence';
import type { Tree } from '../server/src/corpus/tree';
import type { Differences } from './differences';
import type { Point, Tone } from './scene';
import type { Measure } from './text';

export interface Subject {
  side: Side;
  sentence: Sentence;
  tree: Tree;
  findings: FindingPicture[];
  /** Set when the sentence is a candidate for the file's own. */
  differences?: Differences;
  attachment?: AttachmentPicture;
  measure: Measure;
}

export interface Half extends Subject {
  /** Each word's centre and width. */
  xs: number[];
  widths: number[];
  /** The point at a distance from the links, which is up for one half and down for the other. */
  at: (x: number, distance: number) => Point;
  /** The distances at which the words' boxes and the tree begin. */
  wordsStart: number;
  treeStart: number;
}

export const toneOf = ({ severity }: FindingPicture): Tone => (severity === 'error' ? 'error' : 'warning');

export const concernsTag = ({ field }: FindingPicture): boolean => field === 'upos' || field === 'xpos';

export const concernsArc = ({ field, proposedHead }: FindingPicture): boolean =>
  field === 'head' || field === 'deprel' || proposedHead !== undefined;
