import { readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { contextAt } from '../../server/src/engine/cursor';
import { positionAt } from '../../server/src/engine/documents/positions';
import { applyChanges } from '../../server/src/engine/editing/alterations';
import { repairsOf } from '../../server/src/engine/editing/fixes';
import { restructure } from '../../server/src/engine/editor/restructuring';
import { Workspace } from '../../server/src/engine/workspace';
import { detectFormat } from '../../server/src/formats';
import { applyEdits, textOf } from '../../server/src/formats/blocks';
import { seeded } from '../../server/src/learn/random';
import { folderWith } from '../support';

/** CoNLL-U for one sentence whose words all hang from the first. */
export const sentenceText = (id, forms) =>
  `${id ? `# sent_id = ${id}\n` : ''}# text = ${forms.join(' ')}\n${forms
    .map((form, n) => `${n + 1}\t${form}\t${form}\tX\t_\t_\t${n ? '1\tdep' : '0\troot'}\t_\t_\n`)
    .join('')}\n`;

export const treebankOf = (...sentences) =>
  sentences.map((sentence, n) => sentenceText(`s${n + 1}`, sentence.split(' '))).join('');

/** Three languages in which no form occurs twice, with links from English to the other two. */
export function trilingual(count, seed = 1) {
  const random = seeded(seed);
  const lengths = Array.from({ length: count }, () => 3 + Math.floor(random() * 14));
  const sizes = {
    en: lengths,
    de: lengths.map((n) => n + Math.floor(random() * 3)),
    fr: lengths.map((n) => n + Math.floor(random() * 3)),
  };
  const files = {};
  for (const [language, all] of Object.entries(sizes)) {
    const sentences = all.map((size, n) =>
      Array.from({ length: size }, (_, word) => `${language}${n}w${word}`).join(' '),
    );
    files[`${language}.conllu`] = treebankOf(...sentences);
    if (language === 'en') continue;
    const line = (size, n) =>
      Array.from({ length: size }, (_, word) => `${Math.round((word * (lengths[n] - 1)) / (size - 1))}-${word}`).filter(
        () => random() < 0.85,
      );
    files[`en-${language}.align`] = all.map((size, n) => `${line(size, n).join(' ')}\n`).join('');
  }
  return files as Record<string, string>;
}

/** The links of `en-de.align`, say, as the forms that they join, read line by line as any other tool would. */
export function joined(text, name) {
  const entries = (file) => detectFormat(file, text(file)).read(text(file)).entries;
  const [source, target] = name.split(/[-.]/, 2).map((language) => entries(`${language}.conllu`));
  const form = (block, word) => block?.sentence.words[word]?.form;
  return entries(name)
    .flatMap(({ links = [] }, n) =>
      links.map((link) => `${form(source[n], link.source)} ${form(target[n], link.target)}`),
    )
    .sort();
}

/** An editor in this process, which pauses after everything that it does. */
export function desk(files, ...names) {
  const folder = typeof files === 'string' ? files : folderWith(files);
  const workspace = new Workspace([folder], (error) => {
    throw error;
  });
  const pathOf = (name) => path.join(folder, name);
  const fileOf = (name) => workspace.files.get(pathOf(name))!;
  const text = (name) => (fileOf(name)?.isOpen ? textOf(fileOf(name).document) : readFileSync(pathOf(name), 'utf8'));
  const open = (name) => {
    if (fileOf(name)?.isOpen) return;
    workspace.open(pathOf(name), text(name), 1);
    workspace.arrange();
  };
  const set = (name, next) => {
    open(name);
    workspace.revise(fileOf(name), fileOf(name).replace(next));
  };
  const pause = () => {
    for (const file of workspace.files.values()) file.settle();
    workspace.links.settle();
  };
  const messages: string[] = [];
  /** For each transaction, the texts that it replaced. */
  const steps: Record<string, string>[] = [];
  const apply = async (_, alterations) => {
    const names = [...new Set<string>(alterations.map(({ file }) => path.relative(folder, file.path)))];
    steps.push(Object.fromEntries(names.map((name) => [name, text(name)])));
    for (const name of names)
      set(
        name,
        applyEdits(
          text(name),
          alterations.flatMap(({ file, edits }) => (file.path === pathOf(name) ? edits : [])),
        ),
      );
  };
  const session = {
    workspace,
    client: { apply, say: (message) => messages.push(message) },
    rearrange: () => workspace.refresh(),
  } as never;
  const view = (name, sentence) => {
    open(name);
    return contextAt(workspace, fileOf(name), positionAt(fileOf(name), fileOf(name).entries[sentence].start))!;
  };
  const notes = () =>
    [...workspace.files.values()]
      .flatMap((file) => workspace.notesIn(file))
      .filter(({ severity }) => severity !== 'hint');
  const paused =
    (work) =>
    async (...args) => {
      await work(...args);
      pause();
    };
  names.forEach(open);
  pause();
  return {
    workspace,
    folder,
    messages,
    steps,
    text,
    open,
    notes,
    findings: () =>
      notes().map(({ file, block, code }) => `${file.name} ${block.sentence?.id ?? block.line + 1} ${code}`),
    fixes: () =>
      notes()
        .flatMap((note) => repairsOf(session, note))
        .map(({ title }) => title),
    /** Types one file's new text, or several at once. */
    type: paused((texts) => Object.entries(texts).forEach(([name, next]) => set(name, next))),
    restructure: paused((name, sentence, request) => restructure(session, view(name, sentence), request)),
    change: paused((name, sentence, ...changes) => applyChanges(session, view(name, sentence), 'Change', changes)),
    fix: paused((code, choice = 0) =>
      repairsOf(
        session,
        notes().find((note) => note.code === code)!,
      )[choice].apply(),
    ),
    save(name) {
      if (!fileOf(name)?.isOpen) return;
      writeFileSync(pathOf(name), text(name));
      workspace.noteSaved(fileOf(name));
      pause();
    },
    /** Changes files on disk, and lets the server notice before the editor reloads any. */
    write(texts) {
      for (const [name, next] of Object.entries<string>(texts)) writeFileSync(pathOf(name), next);
      workspace.refresh();
    },
  };
}
