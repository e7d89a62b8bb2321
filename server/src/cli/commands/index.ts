import type { Command } from 'commander';

/** In the order of `--help`. Each is loaded on demand, so that a command does not wait for the others' modules. */
export const COMMANDS: Record<string, () => Promise<(program: Command) => void>> = {
  check: async () => (await import('./check')).addCheckCommand,
  align: async () => (await import('./align')).addAlignCommand,
  project: async () => (await import('./project')).addProjectCommand,
  train: async () => (await import('./train')).addTrainCommand,
  annotate: async () => (await import('./annotate')).addAnnotateCommand,
  select: async () => (await import('./select')).addSelectCommand,
  eval: async () => (await import('./eval')).addEvalCommand,
  convert: async () => (await import('./convert')).addConvertCommand,
  subtrees: async () => (await import('./subtrees')).addSubtreesCommand,
  server: async () => (await import('./server')).addServerCommand,
};
