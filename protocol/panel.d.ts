import type { Change } from '../server/src/corpus/change';
import type { Explanation } from '../server/src/corpus/explanation';
import type { Link, Side } from '../server/src/corpus/pair';
import type { Restructuring } from '../server/src/corpus/restructuring';
import type { Sentence, Stretch } from '../server/src/corpus/sentence';
/** Names a sentence of a file as it stood at one version, so that a stale intention can be refused. */
export interface SentenceRef {
    uri: string;
    /** From 0. */
    sentence: number;
    version: number;
    /** Digests of the two sentences, and of each list that an intention of that kind picks from. */
    words?: string;
    offers?: Partial<Record<Intention['kind'], string>>;
}
export interface SidePicture {
    uri: string;
    /** The file's name, to label the tree. */
    name: string;
    sentence: Sentence;
    /** The line of each word, from 0. */
    lines: number[];
    /** Where each word starts in its line, which matters where a line holds several. */
    characters?: number[];
    /** The values that the corpus uses, most frequent first, for the pickers. */
    tags: string[];
    relations: string[];
    categories: string[];
}
export interface FindingPicture {
    code: string;
    severity: 'error' | 'warning' | 'information' | 'hint';
    message: string;
    confidence?: number;
    side: Side;
    word?: number;
    lastWord?: number;
    field?: string;
    link?: Link;
    /** The head that an attachment finding proposes. */
    proposedHead?: number;
    /** The tag that a tag finding proposes, or the relation that goes with `proposedHead`. */
    proposedLabel?: string;
    /** Titles. An intention names a fix by its index here. */
    fixes: string[];
    /** Its `words` lie on `side`, and its `translationWords` on the other. */
    explanation?: Explanation;
}
/** Two nodes that translate each other, each named by the words below it: phrases, subtrees or entities. */
export interface NodeMatch {
    source: Stretch;
    target: Stretch;
}
export interface ParsePicture {
    sentence: Sentence;
    /** The translation's analysis, when both sides were analysed jointly. */
    translation?: Sentence;
    matches?: NodeMatch[];
    /** Ranks count from 1. The new rank is the position in the list. */
    oldRank: number;
    oldScore: number;
    explanation: Explanation;
    /** Whether this is the tree that the file has. */
    current: boolean;
}
export interface ParsesPicture {
    /** Where the candidates come from, such as the list's file name. */
    origin: string;
    /** Best first. */
    parses: ParsePicture[];
    /** The file's own tree under the same features, when it is not among the candidates. */
    current?: Explanation;
    /** Why there are no parses, or what is wrong with some. */
    message?: string;
}
/** A word's head against the best alternative, which is sent as `rival`. Either may be ROOT. */
export interface AttachmentPicture {
    word: number;
    head: number;
    rival: number;
    /** A feature above 0 speaks for `head`. */
    explanation: Explanation;
}
/** One pair. The target is always the file with the cursor, and links are turned to fit. */
export interface PairPicture {
    ref: SentenceRef;
    sentenceCount: number;
    target: SidePicture;
    source?: SidePicture;
    links: Link[];
    /** Set while a pair has no links yet: the aligner is `running`, or has `stopped` for the reason in `message`. */
    unaligned?: 'running' | 'stopped';
    /** Matched nodes of the files' own trees. */
    matches?: NodeMatch[];
    findings: FindingPicture[];
    /** The word under the cursor. */
    cursor?: number;
    /** Sent while the cursor is on a word's head or relation. */
    attachment?: AttachmentPicture;
    parses?: ParsesPicture;
    /** Analyses of both sides together, each with its `translation`. */
    joint?: ParsesPicture;
    /** What is missing or still running, such as "Aligning…". */
    message?: string;
}
/** A change that the user asks for. The server answers with one undoable workspace edit. */
export type Intention = {
    kind: 'change';
    side: Side;
    changes: Change[];
} | {
    kind: 'applyFix';
    finding: number;
    fix: number;
} | {
    kind: 'applyParse';
    parse: number;
} | {
    kind: 'applyJoint';
    parse: number;
} | ({
    kind: 'restructure';
    side: Side;
} & Restructuring);
export type ToView = {
    kind: 'showPair';
    pair: PairPicture;
}
/** Takes the place of the pair. */
 | {
    kind: 'showMessage';
    message: string;
}
/** Stands beside the pair, such as why an edit was declined. */
 | {
    kind: 'notify';
    message: string;
}
/** Does what one of the panel's keys does. The names are those of `webview/src/actions.ts`. */
 | {
    kind: 'perform';
    action: string;
};
/** What the panel holds after drawing a pair. */
export interface Drawn {
    ref: SentenceRef;
    words: number;
    links: number;
    findings: number;
    parses: number;
}
export type FromView = {
    kind: 'ready';
} | {
    kind: 'drawn';
    drawn: Drawn;
} | {
    kind: 'reveal';
    uri: string;
    line: number;
    character?: number;
    inTranslation: boolean;
} | {
    kind: 'step';
    to: 'sentence' | 'finding';
    by: 1 | -1;
} | {
    kind: 'intend';
    ref: SentenceRef;
    intention: Intention;
} | {
    kind: 'undo' | 'redo' | 'save' | 'export' | 'leave';
};
