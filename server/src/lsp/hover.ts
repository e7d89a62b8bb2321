// What a word is, what translates it, and why a finding questions it.
import type { Link } from '../corpus/pair';
import { ROOT, type Sentence, tagOf } from '../corpus/sentence';
import { percent } from '../corpus/wording';
import { type CursorContext, type Finding, findingsAt, obstacleOf, weighedLinks } from '../engine';
import type { Feature } from './feature';
import { featureTable, plain } from './markdown';
import type { Server } from './server';

/** Words of the translation shown on either side of those that are linked. */
const CONTEXT = 12;
const MOST_FINDINGS = 3;

function describe({ words }: Sentence, n: number): string {
  const { form, head, deprel } = words[n];
  const role =
    head === ROOT ? 'root' : head !== undefined && `${plain(deprel ?? 'dependent')} of *${plain(words[head].form)}*`;
  return [`**${plain(form)}**`, plain(tagOf(words[n]) ?? ''), role].filter(Boolean).join(' · ');
}

function excerpt({ words }: Sentence, marked: number[]): string {
  const from = Math.max(0, Math.min(...marked, words.length) - CONTEXT) * Number(marked.length > 0);
  const to = Math.max(...marked, CONTEXT) + CONTEXT + 1;
  const shown = words
    .slice(from, to)
    .map(({ form }, n) => (marked.includes(from + n) ? `**${plain(form)}**` : plain(form)));
  return `> ${from > 0 ? '… ' : ''}${shown.join(' ')}${to < words.length ? ' …' : ''}`;
}

function translationOf(server: Server, context: CursorContext, word: number): string[] {
  const { source, alignment, aligned, parallel, unit } = context;
  if (!source) return parallel.hasTranslation ? ['This sentence has no translation.'] : [];
  if (!alignment) return [obstacleOf(server, parallel) ?? 'The words are being aligned…', excerpt(source.sentence, [])];
  const isHere = (link: Link): boolean => link.target === word;
  const posteriors = aligned?.posteriors.filter(isHere) ?? [];
  const links = weighedLinks(context).filter(isHere);
  const file = unit.given?.misread ? undefined : unit.given?.file;
  const lines = links.map((link) => {
    const origin = file && `${link.possible ? 'possible link' : 'linked'} in ${plain(file.name)}`;
    const remarks = [origin, link.strength !== undefined && `link strength ${percent(link.strength)}`].filter(Boolean);
    return `↔ ${describe(source.sentence, link.source)} — ${remarks.join(', ')}`;
  });
  const [likeliest] = posteriors.toSorted((a, b) => b.strength - a.strength);
  if (links.length === 0) {
    const guess =
      likeliest?.strength > 0.1
        ? ` The likeliest is ${describe(source.sentence, likeliest.source)}, link strength ${percent(likeliest.strength)}.`
        : '';
    lines.push(`No word of the translation is linked to it.${guess}`);
  }
  const linked = links.map((link) => link.source);
  return [lines.join('  \n'), excerpt(source.sentence, linked)];
}

function explainFinding({ code, severity, message, confidence, explanation, fixes }: Finding): string {
  const heading = `**${code}** · confidence ${percent(confidence)}${fixes[0] ? ` · fix: ${plain(fixes[0].title)}` : ''}`;
  // The editor shows the message of a diagnostic above the hover, and a hint may have none.
  const parts = [heading, severity === 'hint' && plain(message), explanation && featureTable(explanation)];
  return parts.filter(Boolean).join('\n\n');
}

export const hover: Feature = {
  capabilities: { hoverProvider: true },

  hover(server, context) {
    const { word } = context.place;
    const about =
      word === undefined ? [] : [describe(context.target.sentence, word), ...translationOf(server, context, word)];
    if (word === undefined && context.source)
      about.push(`In ${plain(context.source.file.name)}:`, excerpt(context.source.sentence, []));
    return [...findingsAt(context).slice(0, MOST_FINDINGS).map(explainFinding), about.join('\n\n')]
      .filter(Boolean)
      .join('\n\n---\n\n');
  },
};
