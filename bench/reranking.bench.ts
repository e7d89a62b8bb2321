// `npm run bench -- reranking [SECTION [CHOICE...]]`. With no section it runs all but `defaults`, which takes half an hour.
import { rebuildDefaults } from './reranking/defaults';
import { contributions, trained, untrained } from './reranking/figures';
import { LANGUAGES, type Task } from './reranking/lists';
import { TREEBANKS } from './reranking/phrase-parser';
import { speed } from './reranking/speed';

const [section, ...choices] = process.argv.slice(2);
const chosen = (all: string[]): string[] => (choices.length ? choices : all);
const tasks = (languages: string[]): Task[] =>
  (['phrases', 'dependencies'] as const).flatMap((kind) => languages.map((language) => ({ kind, language })));

const REPORTS: Record<string, () => unknown> = {
  phrases: () => chosen(LANGUAGES).forEach((language) => trained({ kind: 'phrases', language }, ['listwise'])),
  methods: () => trained({ kind: 'phrases', language: 'de' }, chosen(['paper', 'mert', 'nine'])),
  dependencies: () =>
    chosen(LANGUAGES).forEach((language) => trained({ kind: 'dependencies', language }, ['listwise'])),
  async untrained() {
    for (const task of tasks(chosen(LANGUAGES))) await untrained(task);
  },
  features: () => contributions(chosen(['de']).map((language) => ({ kind: 'phrases', language }))),
  async parser() {
    for (const name of chosen(Object.keys(TREEBANKS))) await TREEBANKS[name]();
  },
  async speed() {
    for (const task of tasks(['de'])) await speed(task);
  },
};

async function main(): Promise<void> {
  if (section === 'defaults') return rebuildDefaults();
  if (section && !(section in REPORTS))
    throw new Error(`The sections are ${Object.keys(REPORTS).join(', ')} and defaults.`);
  for (const name of section ? [section] : Object.keys(REPORTS)) await REPORTS[name]();
}

void main();
