import { expect, test } from 'vitest';
import { symmetrise } from '../../server/src/methods/align/symmetrise';
import { parseLink } from '../../server/src/formats/links/pharaoh';
import { names } from './support';

const [forward, reverse] = ['0-0 0-1 1-2 5-5', '0-0 5-7'].map((line) => line.split(' ').map(parseLink));

test.each([
  ['forward', '0-0 0-1 1-2 5-5'],
  ['reverse', '0-0 5-7'],
  ['intersect', '0-0'],
  ['union', '0-0 0-1 1-2 5-5 5-7'],
  ['grow', '0-0 0-1'],
  ['grow-diag', '0-0 0-1 1-2'],
  ['grow-diag-final', '0-0 0-1 1-2 5-5 5-7'],
  ['grow-diag-final-and', '0-0 0-1 1-2 5-5'],
])('%s', (method, expected) => expect(names(symmetrise(forward, reverse, method))).toBe(expected));
