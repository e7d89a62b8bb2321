// A Vitest reporter. In CI with the data folder nothing is missing, so a skipped test fails the run.
import fs from 'node:fs';
import path from 'node:path';
import { PROJECT } from './shell.mjs';

const CORPORA = path.resolve(PROJECT, process.env.TWINTREE_DATA ?? '../shared', 'corpora');

export default class NoSkips {
  onTestRunEnd(modules) {
    if (!process.env.CI || !fs.existsSync(CORPORA)) return;
    for (const test of modules.flatMap((module) => [...module.children.allTests('skipped')])) {
      console.error(`No test may skip in CI: ${path.relative(PROJECT, test.module.moduleId)} > ${test.fullName}`);
      process.exitCode = 1;
    }
  }
}
