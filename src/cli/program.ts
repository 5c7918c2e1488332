import { Command, Option } from 'commander';
import { description, version } from '../../package.json';
import { checkCommand } from './check.ts';
import { evaluateCommand } from './evaluate.ts';
import { runCommand } from './run.ts';
import { sweepCommand } from './sweep.ts';

function problemCommand(program: Command, name: string): Command {
  return program
    .command(name)
    .argument('<problem>', 'the problem file (JSON), or a project zip')
    .option(
      '--set <key=json>',
      'override a field, as in loads.0.force=[0,-2], or remove it with null (repeatable)',
      (override, earlier: string[] = []) => [...earlier, override],
    )
    .addOption(
      new Option('--backend <name>', 'where to solve')
        .choices(['auto', 'webgpu', 'cpu'])
        .default('auto'),
    );
}

export function createProgram(): Command {
  const program = new Command('hewn')
    .description(description)
    .version(version)
    .exitOverride()
    // Keeps "Did you mean" on the line of its error.
    .configureOutput({ outputError: (text) => console.error(text.trim().replace('\n', ' ')) });
  problemCommand(program, 'run')
    .description('optimize, and write the result and its record')
    .requiredOption('--out <folder>', 'where to write the files')
    .option(
      '--initial <file>',
      'one more start: a design.npy, or a shape in any format of a domain',
    )
    .option('--resume', 'go on from the checkpoint in --out')
    .option(
      '--formats <list>',
      'write only these and result.json, as in stl,step,dxf (default: all but step)',
      (list) =>
        list
          .toLowerCase()
          .split(/[\s,]+/)
          .filter(Boolean),
    )
    .action(runCommand);
  problemCommand(program, 'sweep')
    .description('optimize for each of a list of values, and plot mass against objective')
    .requiredOption('--vary <key=list>', 'a field and its values, as in volumeFraction=[0.3,0.5]')
    .requiredOption('--out <folder>', 'where to write; points that are done there are kept')
    .action(sweepCommand);
  problemCommand(program, 'evaluate')
    .description('analyse one design or shape and print JSON')
    .option('--design <file.npy>', 'the design (default: all solid)')
    .option('--shape <file>', 'a solid to analyse as it is, in any format that a domain may have')
    .action(evaluateCommand);
  problemCommand(program, 'check')
    .description(
      'validate and voxelize without solving, or list the bodies and faces of a CAD file',
    )
    .action(checkCommand);
  return program;
}
