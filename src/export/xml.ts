import { blanked } from '../text.ts';

/** Text for an element or a quoted attribute. XML has no way to write most control characters. */
export function escapeXml(words: string): string {
  return blanked(words).replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`);
}
