import { decodeText } from './encoding.ts';
import { refuse } from './messages.ts';

/** How other files begin, what they are, and the remedy if it is not to save them again. */
const SIGNATURES: [start: RegExp, kind: string, remedy?: string][] = [
  [/^version https:\/\/git-lfs/, 'a Git LFS pointer', 'fetch the file with "git lfs pull"'],
  [/^[./]*(git\/)?annex\/objects\//, 'a git-annex pointer', 'fetch the file with "git annex get"'],
  [/^\s*<(!doctype html|html)/i, 'a web page', 'download the file itself'],
  [/^.{72}S[ 0]{6}1/, 'an IGES file'],
  [/^\*\*ABCDEFGHIJKLMNOPQRSTUVWXYZ/, 'a Parasolid file'],
  [/^AC10\d\d\0/, 'a DWG drawing'],
  [/^3D Geometry File Format/, 'a Rhino file'],
  [/^ÐÏ.à¡±/, "a CAD or office program's own file"],
  [/^BLENDER[-_\d]/, 'a Blender file'],
  [/^Kaydara FBX|^; FBX/, 'an FBX file'],
  [/^glTF/, 'a glTF file'],
  [/^ply\s+(format|comment)/, 'a PLY file'],
  [/^C?OFF\s+[#\d]/, 'an OFF file'],
  [/^(<\?xml[^>]*>)?\s*<amf/, 'an AMF file'],
  [/^\{\\rtf/, 'a rich-text document'],
  [/^%PDF-/, 'a PDF document'],
  [/^(?=\p{Cc})[^\0]‹\p{Cc}|^7z¼¯|^Rar!\p{Cc}/u, 'a compressed archive', 'unpack it first'],
  [/^\0\p{Cc}{3}\0\p{Cc}\0\0Mac OS X/u, "macOS's record of a file", 'name the file without "._"'],
  [/^book\0{4}mark|^L\0{3}\p{Cc}{3}\0{5}À/u, 'a shortcut', 'name the file that it points to'],
];

/** Refuses, by its name, a file of another format that people are apt to bring. */
export function refuseForeign(bytes: Uint8Array, where: string, remedy: string): void {
  const start = bytes.subarray(0, 256);
  const readings = [decodeText(start), decodeText(start, 'windows-1252')];
  const found = SIGNATURES.find(([pattern]) => readings.some((text) => pattern.test(text)));
  if (found) refuse(where, `is ${found[1]}; ${found[2] ?? remedy}`);
}
