// Preloaded into a command, whose Dawn then fails to load as it does on an old Linux.
const { dlopen } = process;
process.dlopen = (module, path, ...flags) => {
  if (!path.endsWith('dawn.node')) return dlopen(module, path, ...flags);
  const error = new Error("libc.so.6: version `GLIBC_2.34' not found");
  throw Object.assign(error, { code: 'ERR_DLOPEN_FAILED' });
};
