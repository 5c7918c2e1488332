import { mkdtempSync, renameSync } from 'node:fs';
import { join } from 'node:path';
import type { BrowserContext } from 'puppeteer-core';

/**
 * Saves a profile's downloads in `folder`, and lists the paths of the finished ones. Only the browser
 * knows when that is: the folder shows an empty file of the same name first.
 */
export async function collectDownloads(context: BrowserContext, folder: string) {
  const session = await context.browser().target().createCDPSession();
  const names = new Map<string, string>();
  const finished: string[] = [];
  session.on('Browser.downloadWillBegin', ({ guid, suggestedFilename }) => {
    names.set(guid, suggestedFilename);
  });
  session.on('Browser.downloadProgress', ({ guid, state, filePath }) => {
    // The session hears of every profile's downloads.
    if (state !== 'completed' || filePath !== join(folder, guid)) return;
    const path = join(mkdtempSync(join(folder, 'kept-')), names.get(guid));
    renameSync(filePath, path);
    finished.push(path);
  });
  await session.send('Browser.setDownloadBehavior', {
    behavior: 'allowAndName',
    browserContextId: context.id,
    downloadPath: folder,
    eventsEnabled: true,
  });
  return { finished, stop: () => session.detach() };
}
