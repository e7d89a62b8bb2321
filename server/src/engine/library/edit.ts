import { Refusal } from '../../corpus/refusal';
import { applyEdits, textOf } from '../../formats/blocks';
import type { Block } from '../../formats/document';
import { editsFor, type FileEdits, needLinkFile } from '../documents/changes';
import { lostNodeLinks } from '../documents/named-nodes';
import { restructuring } from '../editing/restructure';
import type { PairView } from '../parallel/types';
import { likeliestUnit } from '../parallel/units';
import { viewOf } from '../parallel/views';
import { fixesTogether } from '../review/acceptance';
import { loaded, type LoadedCorpus } from './loaded-corpus';
import type { CheckFinding, Corpus, CorpusEdit, EditResult, SentenceAddress } from './types';

type Planned = { edits: FileEdits[] } & Partial<EditResult>;

function viewAt(corpus: LoadedCorpus, { file: name, sentence }: SentenceAddress): PairView {
  const parallels = corpus.parallels(true);
  const file = name === undefined ? parallels[0]?.sections[0].target[0] : corpus.fileAt(name);
  if (!file) throw new Refusal('This corpus has no sentences to edit.');
  const block = file.entries[sentence] as Block | undefined;
  for (const parallel of block ? [...parallels, ...corpus.dependents(file, 'linked')] : []) {
    const unit = block && likeliestUnit(parallel.unitsAt(block), block, undefined);
    const view = unit && viewOf(parallel, unit, unit.target?.block === block ? 'target' : 'source');
    if (view && view.target.block === block) return view;
  }
  throw new Refusal(`${corpus.nameOf(file)}: this file has no sentence ${sentence}. Sentences count from 0.`);
}

function sentenceEdits(corpus: LoadedCorpus, request: Extract<CorpusEdit, SentenceAddress>): Planned {
  const view = viewAt(corpus, request);
  if ('changes' in request) {
    const [{ unit, side }, { changes }] = [view, request];
    if (needLinkFile(unit, changes)) throw new Refusal('These links are in no file. Read the corpus with `links`.');
    const edits = editsFor(unit, side, changes);
    return { edits, leftOut: changes.some(({ kind }) => kind === 'setPhrases') ? lostNodeLinks(edits) : [] };
  }
  const { edits, leftOut } = restructuring(corpus.dependents, view, request);
  const untied = /Sentence/.test(request.edit) ? corpus.untiedTranslationsOf(view.target.file) : [];
  const names = untied.map((path) => corpus.nameOf({ path }));
  return {
    edits,
    leftOut: [
      ...leftOut,
      ...names.map((name) => `${name} is left as it was, since it was not read and has no link file.`),
    ],
  };
}

function acceptedEdits(corpus: LoadedCorpus, findings: readonly CheckFinding[]): Planned {
  const notes = findings.map((finding) => {
    const report = corpus.reports.get(finding);
    if (report) return report.note;
    throw new Refusal(`${finding.file}:${finding.line}: the corpus was edited after this finding. Check it again.`);
  });
  const { edits, accepted } = fixesTogether(notes.flatMap((note) => note ?? []));
  return { edits, skipped: findings.filter((_, n) => !accepted.has(notes[n])) };
}

/** Changes a corpus in memory, in all the files concerned or in none. `write` saves it. */
export function edit(corpus: Corpus, request: CorpusEdit): EditResult {
  const own = loaded(corpus);
  const {
    edits: all,
    skipped = [],
    leftOut = [],
  } = 'accept' in request ? acceptedEdits(own, request.accept) : sentenceEdits(own, request);
  const texts = [...new Set([...own.files, ...all.map(({ file }) => file)])].flatMap((file) => {
    const edits = all.flatMap((some) => (some.file === file ? some.edits : []));
    return edits.length ? { file, text: applyEdits(textOf(file.document), edits) } : [];
  });
  for (const { file, text } of texts) own.revise(file, text);
  return { changed: texts.map(({ file }) => own.nameOf(file)), skipped, ...(leftOut.length > 0 && { leftOut }) };
}
