import { readFileSync } from 'node:fs';
import path from 'node:path';
import { folderWith, PROJECT } from '../support';

const example = (name) => readFileSync(path.join(PROJECT, 'examples', name), 'utf8');

/** The examples, with a few nouns tagged as verbs, so that several findings have one cause. */
export function plantedFolder() {
  const text = example('de.conllu');
  const changed = new Set();
  // A word that stands nowhere else gives little evidence, and a frequent one would be a cause of its own.
  const suits = (form) => [2, 3].includes(text.split(`\t${form}\t`).length - 1) && !changed.has(form);
  const german = text.replace(/^\d+\t(\S+)\t\S+\tNOUN\t/gm, (line, form) =>
    changed.size < 3 && suits(form) && changed.add(form) ? line.replace('\tNOUN', '\tVERB') : line,
  );
  return folderWith({ 'en.conllu': example('en.conllu'), 'de.conllu': german });
}

export const PLANTED = 'VERB → NOUN';
