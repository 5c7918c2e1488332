#!/usr/bin/env node
import { reportFailure } from './exit-status.ts';
import { createProgram } from './program.ts';
import { guardConsole } from './terminal.ts';

guardConsole();
try {
  await createProgram().parseAsync();
} catch (error) {
  process.exitCode = reportFailure(error);
}
