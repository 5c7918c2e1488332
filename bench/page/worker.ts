import { runHarness } from '../harness.ts';
import type { Report } from '../report/report.ts';
import type { Settings } from '../settings.ts';

/** What the worker tells the page. */
export type News = { status: string } | { report: Report } | { failure: string } | { done: true };

const tell = (news: News): void => postMessage(news);

onmessage = async ({ data: settings }: MessageEvent<Settings>) => {
  const host = {
    gpu: navigator.gpu,
    machine: `${navigator.hardwareConcurrency} cores, ${navigator.userAgent}`,
    command: 'npm run bench:browser -- --serve',
    onStatus: (status: string) => tell({ status }),
  };
  try {
    for await (const report of runHarness(settings, host)) tell({ report });
    tell({ done: true });
  } catch (error) {
    tell({ failure: error instanceof Error ? error.message : String(error) });
  }
};
