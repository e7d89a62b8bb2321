import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { expect, test, vi } from 'vitest';
import { tokenize } from '../../server/src/formats/tokenize';
import { input } from './support';

vi.stubGlobal('Intl', undefined);

const words = (text) =>
  tokenize(text)
    .map((token) => token.text)
    .join(' ');

test("the words that Chromium's ICU would take apart stay whole", () => {
  expect(words(readFileSync(input('segmenter.txt'), 'utf8'))).toBe(
    'Visit example.com today . Sie ist Dipl.Ing . dort . Die Lehrer:innen kommen . S:t Erik bor här .',
  );
});

test.each(['我们 喜欢 音乐 。', '私 は コーヒー を 飲む', 'ฉัน ชอบ ดนตรี', 'ຂ້ອຍ ມັກ ດົນຕີ', 'ខ្ញុំ ស្រឡាញ់ អ្នក', 'မြန်မာ ကို'])(
  '%s is found in the dictionary',
  (text) => expect(words(text.replaceAll(' ', ''))).toBe(text),
);

/** Short strings, each from up to three blocks of Unicode. */
function randomStrings(count) {
  const blocks =
    `21-7e 61-7a 30-39 a1-36f 590-6ff 900-dff e01-e5b e81-edf 1000-109f 1780-17e9 2000-206f 200d-200d 2600-27bf
    3000-30ff 4e00-5200 ac00-ad00 ff00-ffef 1f000-1faff 1f1e6-1f1ff 10000-1ffff 20000-33500 0-ffff`
      .split(/\s+/)
      .map((range) => range.split('-').map((hex) => parseInt(hex, 16)));
  let state = 1;
  const below = (limit) => (state = (state * 48271) % 2147483647) % limit;
  const some = (most, make) => Array.from({ length: 1 + below(most) }, make);
  return Array.from({ length: count }, () => {
    const chosen = some(3, () => blocks[below(blocks.length)]);
    const ranges = some(14, () => chosen[below(chosen.length)]);
    return String.fromCodePoint(...ranges.map(([first, last]) => first + below(last - first + 1)));
  });
}

// The digest is that of the first release in Node 20.20. If it changes, users' link files count other words.
test('20,000 random strings have the words that they always had', () => {
  const ends = randomStrings(20_000).map((text) => tokenize(text).map(({ end }) => end));
  expect(createHash('sha256').update(JSON.stringify(ends)).digest('hex').slice(0, 16)).toBe('d32cc0721c127d5d');
});
