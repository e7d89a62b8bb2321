import type { Command } from 'commander';
import { addAlignCommand } from './align';
import { addAnnotateCommand } from './annotate';
import { addCheckCommand } from './check';
import { addConvertCommand } from './convert';
import { addEvalCommand } from './eval';
import { addProjectCommand } from './project';
import { addSelectCommand } from './select';
import { addServerCommand } from './server';
import { addSubtreesCommand } from './subtrees';
import { addTrainCommand } from './train';

/** In the order of `--help`. */
export const COMMANDS: ((program: Command) => void)[] = [
  addCheckCommand,
  addAlignCommand,
  addProjectCommand,
  addTrainCommand,
  addAnnotateCommand,
  addSelectCommand,
  addEvalCommand,
  addConvertCommand,
  addSubtreesCommand,
  addServerCommand,
];
