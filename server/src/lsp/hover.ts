// What a word is, what translates it, and why a finding questions it.
import { MarkupKind } from 'vscode-languageserver';
import type { Finding } from '../checks/finding';
import type { Link } from '../corpus/pair';
import { ROOT, tagOf, type Sentence } from '../corpus/sentence';
import { percent } from '../corpus/wording';
import { offsetAt, shifted } from '../engine/documents/positions';
import { locate, severityOf } from '../engine/findings/reports';
import { weighedLinks } from '../engine/parallel/views';
import { rangeOf } from './client';
import type { Feature } from './feature';
import { featureTable, plain } from './markdown';
import type { Server } from './server';
import type { CursorContext } from '../engine/cursor';
import { obstacleOf } from './status';

/** Words of the translation shown on either side of those that are linked. */
const CONTEXT = 12;
const MOST_FINDINGS = 3;

function describe({ words }: Sentence, n: number): string {
  const { form, head, deprel } = words[n];
  const role =
    head === undefined
      ? undefined
      : head === ROOT
        ? 'root'
        : `${plain(deprel ?? 'dependent')} of *${plain(words[head].form)}*`;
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
  const lines = links.map((link) => {
    const { strength } = link;
    const origin =
      unit.given && !unit.given.misread
        ? `${link.possible ? 'possible link' : 'linked'} in ${plain(unit.given.file.name)}`
        : undefined;
    const remarks = [origin, strength === undefined ? undefined : `link strength ${percent(strength)}`].filter(Boolean);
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
  return [
    lines.join('  \n'),
    excerpt(
      source.sentence,
      links.map((link) => link.source),
    ),
  ];
}

function explainFinding({ code, severity, message, confidence, explanation, fixes }: Finding): string {
  const heading = `**${code}** · confidence ${percent(confidence)}${fixes[0] ? ` · fix: ${plain(fixes[0].title)}` : ''}`;
  // The editor shows the message of a diagnostic above the hover, and a hint may have none.
  const parts = [heading, severity === 'hint' && plain(message), explanation && featureTable(explanation)];
  return parts.filter(Boolean).join('\n\n');
}

function findingsAt(context: CursorContext): Finding[] {
  const { unit, side, place, file, block, offset } = context;
  const concerns = ({ at }: Finding): boolean => {
    const location = locate(unit, at);
    if (
      location?.file === file &&
      location.span.start <= block.start + offset &&
      block.start + offset <= location.span.end
    )
      return true;
    if (place.word === undefined) return false;
    if (at.in === 'links') return !place.link && at.link?.[side] === place.word;
    return at.in === side && at.word !== undefined && at.word <= place.word && place.word <= (at.lastWord ?? at.word);
  };
  const findings = (unit.result?.notes ?? []).filter((note) => severityOf(note) !== 'off').map((note) => note.finding);
  return findings
    .filter(concerns)
    .sort((a, b) => b.confidence - a.confidence)
    .slice(0, MOST_FINDINGS);
}

export const hover: Feature = {
  capabilities: { hoverProvider: true },

  start(server) {
    server.connection.onHover(async ({ textDocument: { uri }, position }) => {
      const context = server.contextAt({ uri, position });
      const sections = context ? await server.gather((feature) => feature.hover?.(server, context)) : [];
      if (!context || sections.length === 0) return null;
      const { file, block, place } = context;
      const span = shifted(file.format.locate(block, place, file.isBitext && context.side === 'target'), block.start);
      const offset = offsetAt(file, position);
      const range = span.start <= offset && offset <= span.end ? rangeOf(file, span) : undefined;
      return { contents: { kind: MarkupKind.Markdown, value: sections.join('\n\n---\n\n') }, range };
    });
  },

  hover(server, context) {
    const { word } = context.place;
    const about =
      word === undefined ? [] : [describe(context.target.sentence, word), ...translationOf(server, context, word)];
    if (word === undefined && context.source)
      about.push(`In ${plain(context.source.file.name)}:`, excerpt(context.source.sentence, []));
    return [...findingsAt(context).map(explainFinding), about.join('\n\n')].filter(Boolean).join('\n\n---\n\n');
  },
};
