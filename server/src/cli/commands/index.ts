import type { Command } from 'commander';
import { addAnnotateCommand } from './annotate';
import { addConvertCommand } from './convert';
import { addTrainCommand } from './train';

/** In the order of `--help`. */
export const COMMANDS: ((program: Command) => void)[] = [addTrainCommand, addAnnotateCommand, addConvertCommand];
