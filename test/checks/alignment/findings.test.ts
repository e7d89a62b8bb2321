import { expect, test } from 'vitest';
import { alignPair, trainAligner } from '../../../server/src/methods/align/aligner';
import { linkFindings } from '../../../server/src/checks/detection/links/link-findings';
import { pairFinding } from '../../../server/src/checks/detection/links/pair-findings';
import { profileAlignment } from '../../../server/src/checks/detection/links/profile';
import { sigmoid } from '../../../server/src/learn/logistic';
import { inventedCorpus, pairOf } from '../../align/support';

const pairs = inventedCorpus(300);
const model = trainAligner(pairs);
const linkedPair = (pair, links = pair.links) => ({ pair, alignment: alignPair(model, pair), links });
const linked = pairs.map((pair) => linkedPair(pair));
const profile = profileAlignment(model, linked);
const long = pairs.filter(({ links }) => links.length > 10);

test('right links and real pairs are left alone', () => {
  expect(
    linked.flatMap((each) => linkFindings(profile, each)).filter(({ severity }) => severity === 'warning'),
  ).toEqual([]);
  expect(linked.filter((each) => pairFinding(model, profile, each)?.severity === 'warning')).toEqual([]);
});

test('one link gone astray in a good file is moved back by one fix', () => {
  const [right, ...rest] = long[0].links;
  const wrong = { source: right.source, target: 8 };
  const findings = linkFindings(profile, linkedPair(long[0], [wrong, ...rest]));
  expect(findings).toMatchObject([
    { code: 'doubtful-link', severity: 'warning', suggestion: { field: 'link', value: '-0-8' } },
  ]);
  expect(findings[0].fixes[0].changes).toEqual([
    { kind: 'removeLink', link: wrong },
    { kind: 'addLink', link: right },
  ]);
  expect(findings[0].confidence).toBe(sigmoid(findings[0].explanation.score));
});

test('a missing link is offered, and a possible one is not questioned', () => {
  const [lost, ...rest] = long[0].links;
  const findings = linkFindings(profile, linkedPair(long[0], [...rest, { source: 9, target: 2, possible: true }]));
  expect(findings).toMatchObject([{ code: 'missing-link', suggestion: { value: `+0-${lost.target}` } }]);
});

test('a word that the file never links is not reported as missing', () => {
  const { form } = long[0].source.words[0];
  const partial = pairs.map((pair) =>
    linkedPair(
      pair,
      pair.links.filter((link) => pair.source.words[link.source].form !== form),
    ),
  );
  expect(linkFindings(profileAlignment(model, partial), partial[pairs.indexOf(long[0])])).toEqual([]);
});

test.each([
  ['not-a-translation', { source: long[0].source, target: long[1].target }],
  ['swapped-sides', { source: long[0].target, target: long[0].source }],
  ['untranslated', { source: long[0].source, target: long[0].source }],
  ['untranslated', { source: long[0].source, target: long[1].source }],
])('finds %s', (code, pair) =>
  expect(pairFinding(model, profile, linkedPair(pair))).toMatchObject({ code, severity: 'warning' }),
);

test('a line of names may be the same on both sides', () => {
  expect(
    pairFinding(model, profile, linkedPair(pairOf('Anna Maria Ramirez 1987', 'Anna Maria Ramirez 1987'))),
  ).toBeUndefined();
});
