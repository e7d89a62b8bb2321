import type { Cursor } from './positions';
export interface ReviewFinding extends Cursor {
    /** Stays the same through edits, until the annotation that is questioned changes. */
    id: string;
    /** The words that it stands on, and the file and line as a person would name them. */
    words: string;
    place: string;
    code: string;
    severity: string;
    message: string;
    confidence: number;
    /** The title of the fix that accepting it applies. */
    fix?: string;
    skipped: boolean;
}
/** Findings with one cause, the surest first. */
export interface ReviewGroup {
    id: string;
    title: string;
    /** The name of a file that they stand in. */
    file: string;
    /** Whether `title` is a pattern, which can be rejected as a whole. */
    isPattern: boolean;
    /** How many of them are expected to be real errors. */
    gain: number;
    findings: ReviewFinding[];
}
/** A stored rejection. */
export interface ReviewRejection {
    id: string;
    title: string;
    detail: string;
}
export interface ReviewList {
    /** The greatest gain first. */
    groups: ReviewGroup[];
    rejections: ReviewRejection[];
    /** Why the list is empty or not final. */
    message?: string;
}
/** What a review command may take besides the cursor. Without `finding` or `group` it means the finding at the cursor. */
export interface ReviewArguments {
    finding?: string;
    group?: string;
    rejection?: string;
    /** Tells apart findings that stand in the same place. */
    code?: string;
    /** Go on by confidence alone, instead of finishing one cause first. */
    ungrouped?: boolean;
}
/** The result of a review command: what it did, and the finding to look at now. */
export interface ReviewStep {
    message: string;
    next?: Cursor & {
        id: string;
    };
}
export declare const REVIEW_COMMANDS: {
    /** Applies the preferred fix, and stores that the annotation was wrong. */
    readonly accept: "twintree.acceptFinding";
    /** Stores that the annotation is right. */
    readonly reject: "twintree.rejectFinding";
    /** Leaves the finding for later. Nothing is stored. */
    readonly skip: "twintree.skipFinding";
    /** Applies the preferred fix of every finding with this cause that was not skipped. */
    readonly acceptGroup: "twintree.acceptGroup";
    /** Stores that the pattern is fine. */
    readonly rejectPattern: "twintree.rejectPattern";
    /** Takes back the last of these commands. */
    readonly undo: "twintree.undoDecision";
    /** Removes the stored `rejection`. */
    readonly withdraw: "twintree.withdrawRejection";
};
