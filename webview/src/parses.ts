// The reranked parses or the joint analyses, and why the chosen one ranks where it does.
import { differencesFrom } from '../../drawing/differences';
import type { PairPicture, ParsePicture, ParsesPicture } from '../../protocol/panel';
import { fixed } from '../../server/src/corpus/wording';
import { chart } from './chart';
import { type Child, html, onAttention, refill } from './dom';
import { barsOf, changesIn, decimalsFor, newestFirst, referenceFor, wordsOf } from './model/comparison';
import { stretchLight } from './model/light';
import { applyParse, stepParse } from './navigation';
import { layout, shine } from './stage';
import { type ListName, NOUNS, onChange, state, update } from './state';
import { badge, button } from './toolkit';

/** By the class of their cells. */
const COLUMNS = { rank: 'Rank', was: 'Was', change: 'Changes', 'old-score': 'Old score', score: 'Score' };

const HINT = 'Click a row to see what it changes and why it ranks there.';

const cells = (...contents: Child[]): HTMLElement[] =>
  Object.keys(COLUMNS).map((name, n) => html('span', { class: name }, contents[n]));
const inFile = (): HTMLElement => html('em', { class: 'in-file' }, 'in the file');

const changesOf = ({ sentence, translation }: ParsePicture, { target, source }: PairPicture): string[] => [
  ...changesIn(target.sentence, sentence),
  ...(translation && source ? changesIn(source.sentence, translation) : []),
];

const summaryOf = ([first, ...rest]: string[]): HTMLElement =>
  html('span', { class: 'summary' }, html('span', {}, first), rest.length > 0 && html('small', {}, `+${rest.length}`));

function rowsOf(list: ListName, { parses, current }: ParsesPicture, pair: PairPicture): HTMLElement[] {
  const decimals = decimalsFor(parses.map(({ explanation }) => explanation.score));
  const changes = newestFirst(parses.map((parse) => (parse.current ? [] : changesOf(parse, pair))));
  const rows = parses.map((parse, index) => {
    const { oldRank, oldScore, explanation } = parse;
    const score = fixed(explanation.score, decimals);
    const summary = parse.current ? 'in the file' : changes[index].join('\n');
    const rise = Math.sign(oldRank - index - 1);
    const was = html('span', { class: ['fell', 'stayed', 'rose'][rise + 1] }, `${oldRank}${['↓', '', '↑'][rise + 1]}`);
    const label = `Rank ${index + 1}, was ${oldRank}. Score ${score}, was ${fixed(oldScore, 2)}. ${summary}`;
    const row = html(
      'div',
      { id: `${list}-${index}`, role: 'option', 'aria-label': label, title: summary },
      ...cells(String(index + 1), was, parse.current ? inFile() : summaryOf(changes[index]), fixed(oldScore, 2), score),
    );
    row.addEventListener('click', () => {
      const isShown = state.candidate?.list === list && state.candidate.index === index;
      update({ candidate: isShown ? undefined : { list, index } });
    });
    return row;
  });
  if (current && !parses.some((parse) => parse.current)) {
    const place = parses.filter(({ explanation }) => explanation.score > current.score).length;
    const label = `The file’s tree is no candidate, and would rank ${place + 1}`;
    const contents = cells(`(${place + 1})`, '', inFile(), '', fixed(current.score, decimals));
    const row = html('div', { role: 'option', 'aria-label': label, title: label }, ...contents);
    row.addEventListener('click', () => update({ candidate: undefined }));
    rows.splice(place, 0, row);
  }
  // The file's row stays in sight while the list scrolls.
  rows.find((row) => row.querySelector('.in-file'))?.classList.add('current');
  return rows;
}

/** A phrase that the parse lacks cannot be drawn in it, so it is listed. */
function lostPhrases({ sentence }: ParsePicture, { target, links }: PairPicture): Child {
  const lost = differencesFrom(target.sentence, sentence)?.removedPhrases ?? [];
  const chips = lost.map((node) => {
    const chip = html(
      'span',
      { class: 'lost', tabindex: 0 },
      html('del', {}, node.label),
      ' ',
      wordsOf(sentence, node),
    );
    onAttention(chip, (arrived) =>
      shine(arrived && layout ? stretchLight(layout, links, 'target', node) : undefined, true),
    );
    return chip;
  });
  return chips.length > 0 && html('p', { class: 'chips' }, 'Removes ', ...chips);
}

function reasons(list: ListName, picture: ParsesPicture, index: number, pair: PairPicture): Child[] {
  const parse = picture.parses[index];
  const noun = NOUNS[list];
  const reference = referenceFor(picture, index, noun);
  const heading = `${noun[0].toUpperCase()}${noun.slice(1)} ${index + 1}${reference.explanation ? ` against ${reference.name}` : ''}`;
  const apply =
    !parse.current && button('Apply', { appearance: 'primary', label: `Apply this ${noun} (A)` }, applyParse);
  return [
    html('div', { class: 'parse-heading' }, html('h3', {}, heading), apply),
    chart(barsOf(parse.explanation, reference.explanation), reference.explanation ? 'Difference' : 'Score', 'target'),
    lostPhrases(parse, pair),
  ];
}

export function parsesSection(list: ListName, title: string): HTMLElement {
  const heading = html('h2');
  const note = html('p', { class: 'note' });
  const columns = html('div', { class: 'columns', 'aria-hidden': true }, ...cells(...Object.values(COLUMNS)));
  const ranking = html('div', { id: list, class: 'ranking', role: 'listbox', tabindex: 0, 'aria-label': title });
  const detail = html('div', { class: 'reasons' });
  const table = html('div', { class: 'table' }, columns, ranking);
  const section = html('section', { class: 'parses', 'aria-label': title, hidden: '' }, heading, note, table, detail);

  ranking.addEventListener('keydown', (event) => {
    if (event.key === 'ArrowDown' || event.key === 'ArrowUp') stepParse(event.key === 'ArrowUp' ? -1 : 1, list);
    else if (event.key === 'Enter' && state.candidate?.list === list) applyParse();
    else return;
    event.preventDefault();
    event.stopPropagation();
  });
  onChange(['pair'], () => {
    const { pair } = state;
    const picture = pair?.[list];
    section.hidden = !picture;
    refill(ranking, ...(picture ? rowsOf(list, picture, pair) : []));
    if (!picture) return;
    refill(heading, title, badge(picture.parses.length), html('small', { title: picture.origin }, picture.origin));
    refill(note, picture.message);
    table.hidden = picture.parses.length === 0;
    table.scrollTop = 0;
  });
  onChange(['pair', 'candidate'], () => {
    const { pair, candidate } = state;
    const [picture, index] = [pair?.[list], candidate?.list === list ? candidate.index : undefined];
    for (const row of ranking.children) row.setAttribute('aria-selected', String(row.id === `${list}-${index}`));
    ranking.setAttribute('aria-activedescendant', index === undefined ? '' : `${list}-${index}`);
    section.classList.toggle('chosen', index !== undefined);
    if (!pair || !picture?.parses.length) return refill(detail);
    if (index === undefined) return refill(detail, html('p', { class: 'note' }, HINT));
    refill(detail, ...reasons(list, picture, index, pair));
    section.scrollIntoView({ block: 'nearest' });
    ranking.querySelector('[aria-selected=true]')?.scrollIntoView({ block: 'nearest' });
  });
  return section;
}
