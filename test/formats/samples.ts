import { readFileSync, readdirSync } from 'node:fs';
import { FORMATS, detectFormat } from '../../server/src/formats';
import { decode } from '../../server/src/formats/encoding';
import { input } from './support';

export const NEGRA = `#FORMAT 4
#BOS 7 0 0 1
Pilze	Pilz	NN	Acc.Pl	OA	500
hat	haben	VAFIN	--	HD	501
sie	sie	PPER	--	SB	501	SB	500	%% shared
gesammelt	sammeln	VVPP	--	HD	500
.	--	$.	--	--	0
#500	--	VP	--	OC	501
#501	--	S	--	--	0
#EOS 7
`;

const textIn = (name) => decode(readFileSync(input(name)), name).text;

const inputs = readdirSync(input('.'))
  .filter((name) => name !== 'README.md' && name.includes('.'))
  .map((name) => ({ format: detectFormat(name, textIn(name)), text: textIn(name) }));

const trees = FORMATS.conllu.read(textIn('crlf.conllu')).entries;
const pairs = FORMATS.giza.read(textIn('skipped-pair.A3.final')).entries;
const lists = trees.map(({ sentence }) => ({ candidates: [-1, -2].map((score) => ({ score, sentence: sentence! })) }));
const tiger = FORMATS.tiger.read(textIn('discontinuous.tiger.xml')).entries[0];

const made = {
  'conllu-plus': [FORMATS['conllu-plus'].write(trees)],
  conllx: [FORMATS.conllx.write(trees)],
  nbest: [FORMATS.nbest.write(lists)],
  negra: [NEGRA + NEGRA.slice(10).replaceAll('OS 7', 'OS 8')],
  tiger: [FORMATS.tiger.write([tiger, ...trees])],
  treealigner: [FORMATS.treealigner.write(pairs)],
  raw: ["Dr. Roe didn't pay $3.50 (see www.example.org).\n\n鸭子潜水了。\n"],
  text: ['<s snum=1> NULL cats nap </s>\n<s snum=2> NULL ropes fray </s>\n'],
  bitext: ['cats nap\tKatzen dösen\t0-0 1-1\nropes fray\tSeile fransen aus\t0-0\n'],
};

/** Small files of each format. */
export const samplesOf = (name) => [
  ...inputs.filter(({ format }) => format.name === name).map(({ text }) => text),
  ...(made[name] ?? []),
];
