import { unzipSync, type UnzipFileInfo } from 'fflate';
import { HewnError } from '../errors.ts';
import { LIMITS } from './limits.ts';
import { formatCount, refuse } from './messages.ts';

export function isZip(bytes: Uint8Array): boolean {
  return bytes[0] === 0x50 && bytes[1] === 0x4b && bytes[2] < 0x10;
}

/** The files of a zip. fflate inflates no more than an entry declares, so the sum bounds memory. */
export function unzip(bytes: Uint8Array, where: string): Map<string, Uint8Array> {
  const names = new Set<string>();
  let total = 0;
  const filter = ({ name, size, originalSize }: UnzipFileInfo): boolean => {
    if (names.has(name)) refuse(where, `holds "${name}" twice`);
    names.add(name);
    total += Math.max(size, originalSize);
    if (names.size > LIMITS.archiveEntries) {
      refuse(where, `holds more than the limit of ${formatCount(LIMITS.archiveEntries)} files`);
    }
    if (total > LIMITS.fileBytes) {
      refuse(where, `unpacks to more than the limit of ${LIMITS.fileBytes / 1e6} MB`);
    }
    return !name.endsWith('/');
  };
  try {
    return new Map(Object.entries(unzipSync(bytes, { filter })));
  } catch (error) {
    if (error instanceof HewnError) throw error;
    refuse(where, 'is cut short, damaged or not a zip archive');
  }
}
