#!/usr/bin/env node
// Starts the command line from the bytecode that the build saved, which spares parsing its large bundle at every run.
import { existsSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import { Script } from 'node:vm';

declare const BUNDLES: string;

const filename = path.join(BUNDLES, 'commands.js');
const bytecode = path.join(BUNDLES, 'commands.bytecode');
// Another version of Node rejects the bytecode, and parses the source as usual.
const cachedData = existsSync(bytecode) ? readFileSync(bytecode) : undefined;
const script = new Script(readFileSync(filename, 'utf8'), { filename, cachedData });
const run = script.runInThisContext() as (load: NodeJS.Require, folder: string, file: string) => void;
run(createRequire(filename), BUNDLES, filename);
