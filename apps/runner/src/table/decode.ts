import { isUtf8 } from "node:buffer";
import { InputError } from "@highwater/processes";

/** The first bytes of files that people mistake for text, as Latin-1. */
const NOT_TEXT: readonly (readonly [string, string])[] = [
  ["PK\x03\x04", "this is a zip archive, such as .xlsx, .ods or .npz; save it as CSV or .npy"],
  ["\xd0\xcf\x11\xe0", "this is an Excel workbook; save it as CSV"],
  ["\x1f\x8b", "this is compressed with gzip, as .gz and R's .rds files are; unpack it, or save it as CSV"],
  ["MATLAB 5.0 MAT", "this is a MATLAB file; save it as CSV"],
  ["\xff\xfe\0\0", "this is UTF-32 text; save it as UTF-8"],
  ["\0\0\xfe\xff", "this is UTF-32 text; save it as UTF-8"],
];

type Decode = (chunk?: Buffer) => string;

/** Always streams: otherwise Node 20 reads Windows-1252 as Latin-1. Without a chunk, it ends the stream. */
function streaming(encoding: string): Decode {
  const decoder = new TextDecoder(encoding);
  return (chunk) => decoder.decode(chunk, { stream: chunk !== undefined });
}

/** UTF-8 wherever the bytes are valid as such, and Windows-1252 elsewhere. */
function utf8OrWindows(): Decode {
  let held: Buffer = Buffer.alloc(0);
  let windows: Decode | undefined;
  const decodeRun = (run: string): string => {
    const bytes = Buffer.from(run, "latin1");
    return isUtf8(bytes) ? bytes.toString("utf8") : (windows ??= streaming("windows-1252"))(bytes);
  };
  return (chunk) => {
    const bytes = held.length === 0 && chunk ? chunk : Buffer.concat(chunk ? [held, chunk] : [held]);
    // Hold back a character that may go on in the next chunk: its first byte is at least 0xc0.
    const lead = chunk ? bytes.subarray(-3).findLastIndex((byte) => byte >= 0xc0) : -1;
    const cut = lead < 0 ? bytes.length : Math.max(bytes.length - 3, 0) + lead;
    const whole = bytes.subarray(0, cut);
    held = bytes.subarray(cut);
    return isUtf8(whole) ? whole.toString("utf8") : whole.toString("latin1").replace(/[\x80-\xff]+/g, decodeRun);
  };
}

function decoderFor(first: Buffer): Decode {
  const head = first.toString("latin1", 0, 512);
  const refusal = NOT_TEXT.find(([magic]) => head.startsWith(magic));
  if (refusal) throw new InputError(refusal[1]);
  // With no byte-order mark, UTF-16 shows in the zero byte of each ASCII character.
  const zeros = [0, 0];
  for (let i = 0; i < head.length; i++) if (head[i] === "\0") zeros[i % 2]++;
  if (head.startsWith("\xfe\xff")) return streaming("utf-16be");
  if (head.startsWith("\xff\xfe") || zeros[1] > head.length / 8 + zeros[0]) return streaming("utf-16le");
  return zeros[0] > head.length / 8 + zeros[1] ? streaming("utf-16be") : utf8OrWindows();
}

/** Text from UTF-8, UTF-16 or Windows-1252 bytes, without byte-order marks or the end-of-file mark of DOS. */
export function* decodeChunks(chunks: Iterable<Buffer>): Generator<string, void> {
  let decode: Decode | undefined;
  const clean = (text: string): string => {
    if (text.includes("\0")) throw new InputError("this is not a text file: it holds zero bytes");
    return text.replaceAll("\ufeff", "").replaceAll("\x1a", "");
  };
  for (const chunk of chunks) yield clean((decode ??= decoderFor(chunk))(chunk));
  if (decode) yield clean(decode());
}
