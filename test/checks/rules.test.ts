import { format } from 'prettier';
import { expect, test } from 'vitest';
import { RULE_GROUPS, RULES } from '../../server/src/checks/rules';

const INTRODUCTION = `# Findings

<!-- Generated from server/src/checks/rules.ts by "npx vitest run test/checks/rules -u". -->

Every finding has one of these codes. An \`error\` makes a file invalid. A statistical finding has a confidence, the chance
that the annotation is wrong, and is only a \`hint\` when that is low: see [ranking](ranking.md). The severity of a code can
be changed in [\`twintree.json\`](configuration.md).`;

test('each code has one rule', () => {
  const codes = RULES.map(({ code }) => code);
  expect(codes.filter((code, n) => codes.indexOf(code) !== n)).toEqual([]);
});

test('the manual has every rule as it stands in the code', async () => {
  const sections = RULE_GROUPS.flatMap(({ title, rules }) => [
    `## ${title}`,
    ...rules.map(({ code, severity, summary, doc }) => `### ${code}\n\n**${summary}** (${severity})\n\n${doc}`),
  ]);
  const page = await format([INTRODUCTION, ...sections].join('\n\n'), { parser: 'markdown' });
  await expect(page).toMatchFileSnapshot('../../docs/findings.md');
});
