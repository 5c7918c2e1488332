// npm runs `prepare` to pack and to install from git, which need dist/, but also after every install
// in a checkout, which does not.
import { realpathSync } from 'node:fs';

const { npm_command: command = '', npm_config_local_prefix: project = '.' } = process.env;
const isOwnInstall =
  ['install', 'ci'].includes(command) && realpathSync(project) === realpathSync('.');
if (!isOwnInstall) await import('./build-package.js');
