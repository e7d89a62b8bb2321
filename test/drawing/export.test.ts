import fc from 'fast-check';
import { SaxesParser } from 'saxes';
import { expect, test } from 'vitest';
import { pairSvg } from '../../drawing/svg';
import { pairTikz } from '../../drawing/tikz';
import { sentenceOf } from '../../server/src/corpus/sentence';
import { parsed } from '../support';

const pairOf = (...forms) => ({ target: { sentence: sentenceOf(forms) } });

/** Throws unless the text is well-formed XML. */
function readSvg(text) {
  const [names, texts] = [new Set(), []];
  const parser = new SaxesParser();
  let open;
  parser.on('opentag', ({ name }) => names.add((open = name)));
  parser.on('closetag', () => (open = undefined));
  parser.on('text', (content) => open === 'text' && texts.push(content));
  parser.write(text).close();
  return { names: [...names].sort(), texts };
}

test('SVG holds the words, tags and relations of both sides', () => {
  const pair = {
    target: { sentence: parsed('猫/NOUN/2/nsubj 睡/VERB/0/root') },
    source: { sentence: sentenceOf(['Cats', 'nap']) },
    links: [{ source: 0, target: 0 }],
  };
  expect(readSvg(pairSvg(pair)).texts.sort()).toEqual(
    ['Cats', 'NOUN', 'VERB', 'nap', 'nsubj', 'root', '猫', '睡'].sort(),
  );
});

test('markup in a word stays text in SVG', () => {
  const forms = ['<b>bold</b>', '&amp;', '"]]>'];
  expect(readSvg(pairSvg(pairOf(...forms)))).toEqual({ names: ['g', 'rect', 'svg', 'text', 'title'], texts: forms });
});

test('SVG is well formed whatever the words hold', () => {
  const forms = fc.array(
    fc.string({ unit: fc.nat(0xffff).map((code) => String.fromCharCode(code % 3 ? code : code % 64)), minLength: 1 }),
  );
  fc.assert(
    fc.property(forms, (all) => readSvg(pairSvg(pairOf(...all))).texts.length === all.length),
    { seed: 1, numRuns: 60 },
  );
});

test('commands and special signs in a word stay text in TikZ', () => {
  const nodes = [...pairTikz(pairOf('\\emph{a}', '50%', '$_#&', '^^M~')).matchAll(/\) \{(.*)\};/g)];
  expect(nodes.map(([, text]) => text)).toEqual([
    '\\textbackslash{}emph\\{a\\}',
    '50\\%',
    '\\$\\_\\#\\&',
    '\\textasciicircum{}\\textasciicircum{}M\\textasciitilde{}',
  ]);
});

test('TikZ defines every colour that it uses', () => {
  const text = pairTikz({ target: { sentence: parsed('Cats/NOUN/2/nsubj nap/VERB/0/root') } });
  const defined = [...text.matchAll(/definecolor\{(.*?)\}/g)].map(([, name]) => name);
  expect(new Set(text.match(/twintree-\w+/g))).toEqual(new Set(defined));
  expect(defined).toContain('twintree-noun');
});
