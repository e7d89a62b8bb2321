import type { Intention, PairPicture, SentenceRef } from './panel';
import type { Cursor, Position, Range } from './positions';
import type { ReviewList } from './review';
export type { Cursor, Position, Range } from './positions';
/** Why there is nothing to show, or why nothing was changed, in words for the user. */
export interface Declined {
    message: string;
}
export interface FileStatus {
    uri: string;
    /** The path from the workspace folder. */
    name: string;
    format: string;
    sentences: number;
    /** The translation that the file is checked against, and the file of links if there is one. */
    translation?: {
        uri: string;
        name: string;
        pairedBy: string;
    };
    links?: {
        uri: string;
        name: string;
    };
    /** Other files that could serve as the translation. */
    alternatives: string[];
    /** How far the statistical checks have come. */
    analysis: 'none' | 'quick' | 'full';
    /** Why they are not running, and what to do about it. */
    message?: string;
}
export interface Status {
    /** The open files that the server reads. */
    files: FileStatus[];
    /** Background work, with the share done from 0 to 1. */
    running: {
        title: string;
        stage: string;
        done: number;
    }[];
}
/** The `twintree` section of the editor's settings: sent as `initializationOptions`, and again when it changes. */
export interface Settings {
    /** The most diagnostics shown for one file. */
    maxDiagnostics?: number;
    /** Whether findings of low confidence are shown too, near the cursor. */
    showHints?: boolean;
    /** How much evidence the background analysis gathers. */
    analysis?: 'off' | 'quick' | 'full';
    /** Whether the head's word is shown beside its number. */
    inlayHints?: boolean;
}
export interface Requests {
    /** The pair at a position of a treebank, a text or a link file. */
    'twintree/picture': {
        params: Cursor;
        result: PairPicture | Declined;
    };
    /** Where the next or previous sentence or shown finding is. Findings wrap around. */
    'twintree/step': {
        params: Cursor & {
            to: 'sentence' | 'finding';
            by: 1 | -1;
        };
        result: Cursor | Declined;
    };
    /** Carries out an intention from the panel through `workspace/applyEdit`. Null means that it was done. */
    'twintree/intend': {
        params: {
            ref: SentenceRef;
            intention: Intention;
        };
        result: Declined | null;
    };
    /** The statistical findings of the open corpora by expected gain, and the stored rejections. */
    'twintree/review': {
        params: null;
        result: ReviewList;
    };
    /** Writes an exported figure, whole or not at all. Null means that it was done. */
    'twintree/writeExport': {
        params: {
            uri: string;
            text: string;
        };
        result: Declined | null;
    };
    'twintree/status': {
        params: null;
        result: Status;
    };
}
export interface ServerRequests {
    /** Saves these files, which belong with one that was just saved. Sent if the client declares `experimental.twintreeSave`. */
    'twintree/save': {
        params: {
            uris: string[];
        };
        result: {
            unsaved: string[];
        };
    };
}
export interface ClientNotifications {
    /** Diagnostics near the cursor are the last to be capped, and the file with the cursor is analysed first. */
    'twintree/cursorMoved': Cursor;
}
export interface ServerNotifications {
    'twintree/statusChanged': Status;
    /** Pictures of these files are out of date: ask again. */
    'twintree/pictureChanged': {
        uris: string[];
    };
}
/** The one argument of every server command. A command may take more fields, such as `forms` or `kind`. */
export interface CommandArguments extends Cursor {
    selection?: Range;
    /** Set in a code action or a code lens. The command is refused if another sentence stands there by now. */
    offeredFor?: {
        position: Position;
        digest: string;
    };
    [more: string]: unknown;
}
/**
 * The server's own commands for `workspace/executeCommand`. Each feature adds more, and `initialize` lists them all.
 * They ask, edit and report progress through standard LSP, so they work in any editor.
 */
export declare const COMMANDS: {
    /** Moves to the linked word in the other file, through `window/showDocument`. */
    readonly goToTranslation: "twintree.goToTranslation";
    /** Applies the preferred fix of the finding at the cursor. */
    readonly applyPreferredFix: "twintree.applyPreferredFix";
    /** Applies the fix at the cursor that has the given `title`. Code actions use it where an edit is not enough. */
    readonly applyFix: "twintree.applyFix";
    /** Rewrites a saved file on disk as UTF-8 with LF line ends. */
    readonly saveAsUtf8: "twintree.saveAsUtf8";
    /** Makes every repair in the file that is certain. */
    readonly fixAll: "twintree.fixAll";
    /** Asks which file is the translation, and writes the answer to twintree.json. */
    readonly chooseTranslation: "twintree.chooseTranslation";
    /** Writes the aligner's links to a new link file. */
    readonly saveLinks: "twintree.saveLinks";
    /** Runs the analysis again, after it was cancelled or failed. */
    readonly analyse: "twintree.analyse";
    /** Opens twintree.json, and creates it from what was discovered if there is none. */
    readonly openConfiguration: "twintree.openConfiguration";
};
/** One of the `sentences` that the command `twintree.sentencesToAnnotate` returns. */
export interface SentenceToAnnotate {
    uri: string;
    line: number;
    text: string;
    /** Why it is worth annotating. */
    detail: string;
}
/** Semantic token types, all standard so that every theme colours them. */
export declare const TOKEN_TYPES: string[];
