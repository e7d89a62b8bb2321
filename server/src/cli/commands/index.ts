import type { Command } from 'commander';
import { addAnnotateCommand } from './annotate';
import { addCheckCommand } from './check';
import { addConvertCommand } from './convert';
import { addEvalCommand } from './eval';
import { addProjectCommand } from './project';
import { addSelectCommand } from './select';
import { addSubtreesCommand } from './subtrees';
import { addTrainCommand } from './train';

/** In the order of `--help`. */
export const COMMANDS: ((program: Command) => void)[] = [
  addCheckCommand,
  addProjectCommand,
  addTrainCommand,
  addAnnotateCommand,
  addSelectCommand,
  addEvalCommand,
  addConvertCommand,
  addSubtreesCommand,
];
