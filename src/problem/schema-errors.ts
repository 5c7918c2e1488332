import { closest, distance } from 'fastest-levenshtein';
import * as z from 'zod';
import { formatList, refuse } from './messages.ts';

type Issue = z.core.$ZodIssue;

const MISSING = 'is missing';
const TYPE_NAMES: Record<string, string> = {
  int: 'a whole number',
  array: 'an array',
  object: 'an object',
  record: 'an object',
};

export function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

function nearestWord(word: string, words: readonly string[]): string | undefined {
  if (words.length === 0) return undefined;
  const [typed, ...known] = [word, ...words].map((each) => each.toLowerCase());
  const best = closest(typed, known);
  const edits = distance(typed, best);
  // Two edits turn any short word into another, as "name" into "case".
  const isNear = edits <= Math.max(typed[0] === best[0] ? 2 : 1, best.length / 3);
  return isNear ? words[known.indexOf(best)] : undefined;
}

export function didYouMean(word: string, words: readonly string[]): string | undefined {
  const nearest = nearestWord(word, words);
  return nearest && `did you mean "${nearest}"?`;
}

/** A strict object that answers an unknown key with the keys it knows. */
export function fields<Shape extends z.ZodRawShape>(
  shape: Shape,
): z.ZodObject<Shape, z.core.$strict> {
  const known = Object.keys(shape);
  return z.strictObject(shape, {
    error: (issue) => {
      if (issue.code === 'invalid_type') {
        const form = known.map((key) => `"${key}": …`).join(', ');
        return `must be an object of the form {${form}}, not ${describe(issue.input)}`;
      }
      if (issue.code !== 'unrecognized_keys') return undefined;
      const hint = didYouMean(issue.keys[0], known);
      return `unknown field; ${hint ?? `expected ${formatList(known, 'or')}`}`;
    },
  });
}

function describe(value: unknown): string {
  if (Array.isArray(value)) return 'an array';
  if (isRecord(value)) return 'an object';
  return typeof value === 'string' ? JSON.stringify(value) : String(value);
}

function explainChoice(choices: readonly unknown[], input: unknown): string {
  return `must be ${formatList(choices.map(describe), 'or')}, not ${describe(input)}`;
}

function explainDiscriminator(key: string, choices: unknown[], input: object): string {
  if (key in input) return explainChoice(choices, (input as Record<string, unknown>)[key]);
  const misspelt = nearestWord(key, Object.keys(input));
  return misspelt ? `${MISSING}; for "${misspelt}", did you mean "${key}"?` : MISSING;
}

/** Words the cause of an issue so that it reads on from the field's path. */
export function explainIssue(issue: z.core.$ZodRawIssue): string | undefined {
  const found = describe(issue.input);
  switch (issue.code) {
    case 'invalid_type':
      return `must be ${TYPE_NAMES[issue.expected] ?? `a ${issue.expected}`}, not ${found}`;
    case 'too_small':
      if (typeof issue.input !== 'number') return 'must not be empty';
      return `must be ${issue.inclusive ? 'at least' : 'above'} ${issue.minimum}, not ${found}`;
    case 'too_big':
      return `must be ${issue.inclusive ? 'at most' : 'below'} ${issue.maximum}, not ${found}`;
    case 'invalid_value':
      return explainChoice(issue.values, issue.input);
    case 'invalid_union':
      return issue.discriminator && Array.isArray(issue.options) && isRecord(issue.input)
        ? explainDiscriminator(issue.discriminator, issue.options, issue.input)
        : undefined;
    default:
      return undefined;
  }
}

function isMissing(issue: Issue): boolean {
  return issue.code !== 'custom' && issue.input === undefined;
}

/** Whether a union's member is the one that was meant: of the right type, and its key is there. */
function wasMeant(issues: Issue[]): boolean {
  return !issues.some(
    (issue) =>
      (issue.path.length === 0 && issue.code === 'invalid_type') ||
      (issue.path.length === 1 && isMissing(issue)),
  );
}

/** Refuses with one issue, found by going down into the members of unions that were meant. */
export function refuseFirstIssue(issues: Issue[], parent: PropertyKey[] = []): never {
  // A misspelt key also leaves a field missing, and the spelling is the cause.
  const issue = issues.find(({ code }) => code === 'unrecognized_keys') ?? issues[0];
  const path = [...parent, ...issue.path];
  if (issue.code === 'unrecognized_keys') path.push(issue.keys[0]);
  if (issue.code === 'invalid_union') {
    const meant = issue.errors.filter(wasMeant);
    if (meant.length === 1) refuseFirstIssue(meant[0], path);
  }
  refuse(z.core.toDotPath(path) || 'problem', isMissing(issue) ? MISSING : issue.message);
}
