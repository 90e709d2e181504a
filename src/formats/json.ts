// JSON with its numbers kept as written. One pass checks the whole text; of a long list it keeps only
// where each item starts, so a million edges are never a million objects at once.
// Python's NaN and Infinity are let through, for the document's reader to judge.
import { createScanner, type JSONScanner } from "jsonc-parser";
import { LazyList, WrittenNumber, type Fields, type List } from "../model/document-values.js";
import { InputError, placed } from "../model/errors.js";
import { quoted } from "../model/labels.js";
import { pastLimit, type Limits } from "../model/limits.js";
import { lineAt } from "./text.js";

// The scanner's SyntaxKind, which is a const enum and so cannot be imported.
const [openBrace, closeBrace, openBracket, closeBracket, comma, colon] = [1, 2, 3, 4, 5, 6];
const [stringToken, numberToken, lineBreak, blank, endOfText] = [10, 11, 14, 15, 17];

const literals = new Map<string, unknown>([
  ["null", null],
  ["true", true],
  ["false", false],
  ["NaN", NaN],
  ["Infinity", Infinity],
]);

const longestEagerList = 64;
const keysOfADocument = 8;

export function parseJson(text: string, limits: Limits): unknown {
  return new JsonReader(text, limits).document();
}

class JsonReader {
  private readonly scanner: JSONScanner;
  private token = 0;

  constructor(
    private readonly text: string,
    private readonly limits: Limits,
  ) {
    this.scanner = createScanner(text);
  }

  document(): unknown {
    this.advance();
    const value = this.value(0);
    if (this.advance() !== endOfText) throw this.expected("the end of the file");
    return value;
  }

  private advance(): number {
    do this.token = this.scanner.scan();
    while (this.token === blank || this.token === lineBreak);
    if (this.scanner.getTokenError() as number) throw this.expected("a whole string or number");
    return this.token;
  }

  /** The value that starts at the current token. Its last token becomes the current one. */
  private value(depth: number): unknown {
    if (this.token === stringToken) return this.scanner.getTokenValue();
    if (this.token === numberToken) {
      const text = this.scanner.getTokenValue();
      // A double prints as the decimal of up to 15 digits that it came from, but for a final .0.
      return text.length <= 15 && !/e|\.0+$/i.test(text) ? Number(text) : new WrittenNumber(text);
    }
    if (this.token !== openBracket && this.token !== openBrace) return this.literal();
    if (depth >= this.limits.nesting) {
      throw this.here(pastLimit(this.limits, "nesting", `brackets are nested ${depth + 1} deep`));
    }
    return this.token === openBracket ? this.list(depth + 1) : this.object(depth + 1);
  }

  private literal(): unknown {
    const word = this.tokenText();
    if (literals.has(word)) return literals.get(word);
    if (word === "-" && this.text.startsWith("Infinity", this.scanner.getPosition())) {
      this.advance();
      return -Number(this.literal());
    }
    throw this.expected("a value");
  }

  private object(depth: number): Fields {
    const fields: Record<string, unknown> = Object.create(null);
    if (this.advance() === closeBrace) return fields;
    // A margins file may have a key for each vertex.
    const mostKeys = Math.max(this.limits.vertices, keysOfADocument);
    for (let count = 0; count < mostKeys; count++) {
      if (this.token !== stringToken) throw this.expected("a key in double quotes");
      const key = this.scanner.getTokenValue();
      if (key in fields)
        throw this.here(new InputError(`the key ${quoted(key)} is repeated; keep one`));
      if (this.advance() !== colon) throw this.expected('":"');
      this.advance();
      fields[key] = this.value(depth);
      if (!this.continues(closeBrace, "}")) return fields;
    }
    throw this.here(pastLimit(this.limits, "vertices", `an object has over ${mostKeys} keys`));
  }

  private list(depth: number): List {
    if (this.advance() === closeBracket) return [];
    const head: unknown[] = [];
    do {
      if (head.length === longestEagerList) return this.longList(head, depth);
      head.push(this.value(depth));
    } while (this.continues(closeBracket, "]"));
    return head;
  }

  private longList(head: unknown[], depth: number): List {
    const longItems = new Map<number, LazyList>();
    let starts = new Int32Array(4 * head.length);
    let length = head.length;
    do {
      if (length === starts.length) starts = this.grown(starts);
      starts[length] = this.scanner.getTokenOffset();
      const item = this.value(depth);
      if (item instanceof LazyList) longItems.set(length, item);
      length++;
    } while (this.continues(closeBracket, "]"));
    return new LazyList(length, (index) => {
      if (index < head.length) return head[index];
      return longItems.get(index) ?? this.valueAt(starts[index], depth);
    });
  }

  private grown(starts: Int32Array): Int32Array<ArrayBuffer> {
    if (starts.length > Math.max(this.limits.edges, this.limits.vertices)) {
      throw this.here(pastLimit(this.limits, "edges", `a list has over ${starts.length} entries`));
    }
    const larger = new Int32Array(2 * starts.length);
    larger.set(starts);
    return larger;
  }

  private valueAt(offset: number, depth: number): unknown {
    this.scanner.setPosition(offset);
    this.advance();
    return this.value(depth);
  }

  /** Steps over a comma to the next item, or onto the closing bracket. */
  private continues(close: number, closeText: string): boolean {
    if (this.advance() === close) return false;
    if (this.token !== comma) throw this.expected(`"," or "${closeText}"`);
    if (this.advance() !== close) return true;
    throw this.here(new InputError(`JSON allows no comma before "${closeText}"; remove it`));
  }

  private tokenText(): string {
    return this.text.slice(this.scanner.getTokenOffset(), this.scanner.getPosition());
  }

  private expected(wanted: string): unknown {
    const text = this.tokenText();
    let found = quoted(text);
    if (/^\/[/*]/.test(text)) found = "a comment, which JSON does not allow";
    else if (this.token === endOfText) found = "the end of the file; is it cut off?";
    else if (this.scanner.getPosition() >= this.text.length) found += "; is the file cut off?";
    return this.here(new InputError(`expected ${wanted}, found ${found}`));
  }

  private here(error: InputError): unknown {
    const offset = Math.min(this.scanner.getTokenOffset(), this.text.length);
    const column = offset - this.text.slice(0, offset).lastIndexOf("\n");
    return placed(error, `line ${lineAt(this.text, offset)}, column ${column}`);
  }
}
