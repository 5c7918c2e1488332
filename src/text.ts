/** Control characters, halves of surrogate pairs, line separators and marks that reverse text. */
const UNPRINTABLE = /[\p{Cc}\p{Cs}\p{Zl}\p{Zp}\p{Bidi_Control}\p{Noncharacter_Code_Point}]/gu;

/** One line for people to read, with a space for each unprintable character. */
export function blanked(text: string): string {
  return text.replace(UNPRINTABLE, ' ');
}

/** One line that loses nothing: unprintable characters are spelt as in JSON, such as `\u001b`. */
export function spelt(text: string): string {
  const spell = (unit: string): string => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`;
  return text.replace(UNPRINTABLE, (character) => character.split('').map(spell).join(''));
}

/** At most so many characters, the last of them an ellipsis if any were cut. */
export function shortened(text: string, most: number): string {
  const characters = [...text];
  return characters.length > most ? `${characters.slice(0, most - 1).join('')}…` : text;
}

export function percent(share: number): string {
  return `${(100 * share).toFixed(1)}%`;
}

export function counted(count: number, noun: string, plural = `${noun}s`): string {
  return `${count.toLocaleString('en-US')} ${count === 1 ? noun : plural}`;
}
