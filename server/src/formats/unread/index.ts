// A file is read rightly or refused by name. The editor still has to hold a refused one, as a text without sentences.
import { memoised } from '../../corpus/values';
import { blockFormat } from '../blocks';
import type { Format } from '../document';
import { endOfLine } from '../lines';
import { openingOf, shift, warning } from '../problems';
import type { UnreadKind } from './kind';

const EXPORT = 'Export it as CoNLL-U, or as another format that "twintree convert --help" lists.';
const OVERRIDE = 'If it is in one of Twintree\'s formats after all, name that under "formats" in twintree.json.';

function formatOf(cause: string, isCorpus: boolean): Format {
  const format = blockFormat({
    name: 'text',
    endOfBlock: endOfLine,
    readBlock: () => ({ problems: [] }),
    review(document) {
      const first = document.blocks.find(({ source }) => source.trim());
      const span = first ? shift(openingOf(first.source), first.start) : { start: 0, end: 0 };
      document.problems = [warning('unread-format', `This is ${cause}`, span)];
    },
    write: () => '',
    locate: ({ source }) => openingOf(source),
    placeAt: () => ({}),
    edit: () => undefined,
  });
  return Object.assign(format, { unread: { cause: `this is ${cause}`, isCorpus } });
}

/** An open file is read anew only when its format is another object. */
const FORMATS = [false, true].map((isCorpus) => memoised((cause) => formatOf(cause, isCorpus), 100));

export const unreadFormat = ({ what, advice = EXPORT, isCorpus = false }: UnreadKind): Format =>
  FORMATS[Number(isCorpus)](`${what}. Twintree does not read that. ${advice} ${OVERRIDE}`);
