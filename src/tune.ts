export function tune(name: string, value: number): number {
  const text = globalThis.process?.env[`T_${name}`];
  return text === undefined ? value : Number(text);
}
