// What every benchmark needs: the data, the peers, the yardstick and a stopwatch.
import { execFileSync, spawnSync } from 'node:child_process';
import { existsSync, mkdirSync, readFileSync, rmSync } from 'node:fs';
import path from 'node:path';

const SHARED = path.resolve(process.env.TWINTREE_DATA ?? '../shared');

/** The path of a file under `corpora/` in the data folder. Without that folder, the benchmark is skipped. */
export function corpus(file: string): string {
  if (!existsSync(path.join(SHARED, 'corpora'))) {
    console.log(`Skipped: no corpora in ${SHARED}. Set TWINTREE_DATA to the folder that holds corpora/ and tools/.`);
    process.exit(0);
  }
  return path.join(SHARED, 'corpora', file);
}

/** A peer's path from the environment, or undefined after saying that it is skipped. */
export function peer(variable: string): string | undefined {
  if (!process.env[variable]) console.log(`Skipped the peer: ${variable} is not set.`);
  return process.env[variable] || undefined;
}

/** A path for a benchmark's own output. */
export function scratch(file: string): string {
  const whole = path.resolve('out/bench/work', file);
  mkdirSync(path.dirname(whole), { recursive: true });
  return whole;
}

/** What `tools/score.mjs` prints for these arguments. */
export function score<T = Record<string, number>>(...args: string[]): T {
  return JSON.parse(execFileSync(process.execPath, [path.join(SHARED, 'tools/score.mjs'), ...args]).toString()) as T;
}

export interface Run {
  stdout: string;
  stderr: string;
  cpuSeconds: number;
  wallSeconds: number;
  peakMegabytes: number;
}

/** Runs a program under GNU time. Status 1 passes, since that is how checkers report findings. */
export function measure(program: string, args: string[]): Run {
  const report = scratch(`time-${process.pid}.txt`);
  const run = spawnSync('time', ['-q', '-f', '%U %S %e %M', '-o', report, program, ...args], {
    encoding: 'utf8',
    maxBuffer: 2 ** 29,
  });
  if (run.error) throw new Error(`Cannot run ${program} under GNU time (Debian: time): ${run.error.message}`);
  if (run.status !== 0 && run.status !== 1) throw new Error(`${program} ${args.join(' ')} failed:\n${run.stderr}`);
  const [user, system, wallSeconds, kilobytes] = readFileSync(report, 'utf8').trim().split(' ').map(Number);
  rmSync(report);
  const { stdout, stderr } = run;
  return { stdout, stderr, cpuSeconds: user + system, wallSeconds, peakMegabytes: Math.round(kilobytes / 1024) };
}

/** Runs the built command line. */
export const twintree = (...args: string[]): Run => measure(process.execPath, [path.resolve('dist/cli.js'), ...args]);
