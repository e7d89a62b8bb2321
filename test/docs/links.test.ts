// The manual's links, anchors and source paths lead somewhere.
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { PROJECT } from '../support';

const under = (folder) =>
  readdirSync(path.join(PROJECT, folder), { recursive: true, encoding: 'utf8' }).map((name) => `${folder}/${name}`);
const PAGES = ['README.md', ...under('docs'), ...under('client')].filter((name) => name.endsWith('.md'));

const proseOf = (file) => readFileSync(path.resolve(PROJECT, file), 'utf8').replace(/^```[^]*?^```/gm, '');
const matches = (file, pattern) => [...proseOf(file).matchAll(pattern)].map(([, found]) => found);

/** As GitHub and VS Code make them from headings. */
const anchorsOf = (file) =>
  matches(file, /^#+ (.*)/gm).map((title) =>
    title
      .toLowerCase()
      .replace(/[^\p{L}\p{N} _-]/gu, '')
      .replaceAll(' ', '-'),
  );

test.each(PAGES)('the links of %s lead to a file and a heading', (page) => {
  const broken = matches(page, /\]\((?![a-z]+:)([^)]+)\)/g).filter((link) => {
    const [name, anchor] = link.split('#');
    const file = name ? path.resolve(PROJECT, path.dirname(page), name) : path.resolve(PROJECT, page);
    return !existsSync(file) || (anchor && !anchorsOf(file).includes(anchor));
  });
  expect(broken).toEqual([]);
});

/** A path may start at the project or at `server/src`, and is known for one by its first folder. */
const ROOTS = [PROJECT, path.join(PROJECT, 'server/src')];
const FOLDERS = ROOTS.flatMap((root) => readdirSync(root)).filter((name) => !['dist', 'out'].includes(name));

test.each(PAGES)('the source paths that %s names exist', (page) => {
  const missing = matches(page, /`([\w.-]+\/[\w./-]*)`/g)
    .filter((name) => /(\/|\.\w+)$/.test(name) && !name.includes('NAME'))
    .filter((name) => FOLDERS.includes(name.split('/')[0]) || name.endsWith('.ts'))
    .filter((name) => !ROOTS.some((root) => existsSync(path.join(root, name))));
  expect(missing).toEqual([]);
});

test('the benchmarks that the manual names exist', () => {
  const names = PAGES.flatMap((page) => matches(page, /npm run bench -- ([a-z-]+)/g));
  expect(names).toContain('ranking');
  expect(names.filter((name) => !existsSync(path.join(PROJECT, `bench/${name}.bench.ts`)))).toEqual([]);
});
