import { type Command, Option } from 'commander';
import type { Evaluation } from '../../corpus/scores';
import { printable } from '../../corpus/wording';
import { evaluate, type EvaluateOptions, MEASURES } from '../../engine';
import { confusionText } from '../confusion-table';
import { OUTPUT } from '../options';
import { writeResult } from '../terminal';

interface Options extends EvaluateOptions {
  format: 'text' | 'json';
  output?: string;
}

const TITLES: Record<string, string> = { core: 'Core tags', precision: 'Precision', recall: 'Recall' };

function asText({ scores, confusions, notes = [] }: Evaluation): string {
  // A tagger's output has no tree, and zeros would look like a result.
  const shown = Object.entries(scores).filter(([name, score]) => score > 0 || !['uas', 'las'].includes(name));
  const lines = shown.map(
    ([name, score]) => `${(TITLES[name] ?? name.toUpperCase()).padEnd(10)}${score.toFixed(2).padStart(7)}\n`,
  );
  const tables = Object.entries(confusions).map(([name, table]) => confusionText(name, table));
  return [lines.join(''), ...notes.map((note) => `${printable(note)}\n`), ...tables].join('\n');
}

function asJson({ scores, confusions, notes }: Evaluation): string {
  const plain = (_: string, value: unknown): unknown => (value instanceof Map ? Object.fromEntries(value) : value);
  // Scripts count on these keys, also for a column that gold leaves empty.
  const always = 'upos' in scores || 'xpos' in scores || 'uas' in scores ? ['upos', 'core', 'uas', 'las'] : [];
  const unscored = always.filter((name) => !(name in scores));
  const zeros = Object.fromEntries(unscored.map((name) => [name, 0]));
  const all = { ...scores, ...zeros, confusions, notes, unscored: unscored.length ? unscored : undefined };
  return `${JSON.stringify(all, plain)}\n`;
}

export function addEvalCommand(program: Command): void {
  program
    .command('eval')
    .description('score tags, trees, spans or links against gold')
    .argument('<gold>', 'the right annotation or links')
    .argument('<file>', 'the same sentences, as a model annotated them')
    .addOption(new Option('--measure <what>', 'what to compare (default: what the files hold)').choices(MEASURES))
    .option('--partial', 'gold links only some words: score no link that touches another')
    .addOption(new Option('--format <format>', 'how to write the scores').choices(['text', 'json']).default('text'))
    .option(...OUTPUT)
    .action(async (gold: string, file: string, options: Options) => {
      const evaluation = await evaluate(gold, file, options);
      await writeResult(options.format === 'json' ? asJson(evaluation) : asText(evaluation), options.output);
    });
}
