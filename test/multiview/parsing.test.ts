import { expect, test } from 'vitest';
import { FORMATS } from '../../server/src/formats';
import { sentenceGroups } from '../../server/src/formats/xml/treealigner-groups';
import { conlluOf, textOf, toyPairs } from '../parse/grammar';
import { folderWith, twintree } from '../support';
import { on } from './toy';

const [annotated, bitext, unseen] = [toyPairs(60), toyPairs(150, 2), toyPairs(60, 3)];

test('joint parsing takes an attachment from the translation', () => {
  const folder = folderWith({
    'source.conllu': conlluOf(on('source', annotated)),
    'target.conllu': conlluOf(on('target', annotated)),
    'bitext.src': textOf(on('source', bitext)),
    'bitext.tgt': textOf(on('target', bitext)),
    'unseen.src': textOf(on('source', unseen)),
    'unseen.tgt': textOf(on('target', unseen)),
  });
  const data = [
    '--treebank',
    'target.conllu',
    '--source-treebank',
    'source.conllu',
    '--bitext',
    'bitext.src',
    'bitext.tgt',
  ];
  expect(twintree(folder, 'train', 'parser', ...data, '--method', 'multiview', '-o', 'model')).toMatchObject({
    status: 0,
  });
  const right = (...args) => {
    const { entries } = FORMATS.conllu.read(twintree(folder, 'annotate', 'model', 'unseen.tgt', ...args).stdout);
    return entries.filter(({ sentence }, n) =>
      unseen[n].target.endsWith(`/${sentence.words[6].head + 1}/${sentence.words[6].deprel}`),
    ).length;
  };
  const [alone, joint] = [right(), right('--source', 'unseen.src')];
  expect(unseen.length - joint).toBeLessThan(0.6 * (unseen.length - alone));
}, 120_000);

test('phrase links are written by the ids that TIGER-XML gives the phrases', () => {
  const folder = folderWith({
    'en.mrg': '(S (NP (DT the) (NN cat)) (VP (VBD ate) (NP (DT a) (NN fish))))\n',
    'de.mrg': '(S (NP (ART einen) (NN Fisch)) (VVFIN ass) (NP (ART die) (NN Katze)))\n',
    links: '0-3 1-4 2-2 3-0 4-1\n',
  });
  const convert = (...args) => twintree(folder, 'convert', ...args).stdout;
  const [source, target] = ['en.mrg', 'de.mrg'].map((file) => FORMATS.tiger.read(convert(file, '--to', 'tiger')));
  const text = convert('en.mrg', '--target', 'de.mrg', '--links', 'links', '--to', 'treealigner', '--phrase-links');
  const { groups, problems } = sentenceGroups(source, target, FORMATS.treealigner.read(text));
  expect([problems, groups[0].links.length]).toEqual([[], 5]);
  const firstWord = (phrase) => phrase.word ?? firstWord(phrase.children[0]);
  const named = groups[0].phraseLinks.map((link) =>
    [link.source, link.target].map((phrase) => phrase.category + firstWord(phrase)).join('='),
  );
  expect(named.sort()).toEqual(['NP0=NP3', 'NP3=NP0', 'S0=S0']);
}, 60_000);
