import { malformedAiger } from '../../diagnostics/catalogue/aiger.js';
import { error, type InputError } from '../../diagnostics/diagnostic.js';

const NEWLINE = 0x0a;
const RETURN = 0x0d;
const SPACE = 0x20;
const DIGIT_ZERO = 0x30;
const LARGEST_NUMBER = 0xffffffff;

const isDigit = (byte: number): boolean => byte >= DIGIT_ZERO && byte <= DIGIT_ZERO + 9;

/** Reads the tokens of an AIGER file. Each `what` names the token for the message that it is missing. */
export class AigerScanner {
  offset = 0;

  constructor(
    private readonly bytes: Uint8Array,
    private readonly path: string,
  ) {}

  get remaining(): number {
    return this.bytes.length - this.offset;
  }

  fault(problem: string, offset = this.offset): InputError {
    return error(malformedAiger(this.path, offset, problem));
  }

  expected(what: string): InputError {
    return this.fault(this.remaining > 0 ? `expected ${what}` : `the file ends where ${what} should be`);
  }

  /** Passes over `text` if it comes next. */
  accept(text: string): boolean {
    for (let index = 0; index < text.length; index++) {
      if (this.bytes[this.offset + index] !== text.charCodeAt(index)) return false;
    }
    this.offset += text.length;
    return true;
  }

  atDigit(): boolean {
    return isDigit(this.bytes[this.offset]);
  }

  /** Passes over spaces, and says whether a number follows on this line. */
  hasNumber(): boolean {
    while (this.bytes[this.offset] === SPACE) this.offset++;
    return this.atDigit();
  }

  number(what: string): number {
    if (!this.hasNumber()) throw this.expected(what);
    const start = this.offset;
    let value = 0;
    while (this.atDigit()) {
      value = 10 * value + this.bytes[this.offset++] - DIGIT_ZERO;
      if (value > LARGEST_NUMBER) throw this.fault(`${what} does not fit in 32 bits`, start);
    }
    return value;
  }

  /** Even the last line needs its end: without it, a file cut inside a number would be read as another circuit. */
  endLine(): void {
    while (this.bytes[this.offset] === SPACE || this.bytes[this.offset] === RETURN) this.offset++;
    if (this.bytes[this.offset] !== NEWLINE) throw this.expected('the end of the line');
    this.offset++;
  }

  /** A number of the binary gate section: seven bits a byte, low bits first, the top bit set on all but the last. */
  packedNumber(what: string): number {
    const start = this.offset;
    for (let value = 0, weight = 1; weight <= LARGEST_NUMBER; weight *= 128) {
      if (this.offset === this.bytes.length) throw this.expected(what);
      const byte = this.bytes[this.offset++];
      value += (byte & 127) * weight;
      if (byte < 128) return value;
    }
    throw this.fault(`${what} does not fit in 32 bits`, start);
  }

  restOfLine(): string {
    const end = this.bytes.indexOf(NEWLINE, this.offset);
    const text = this.textUpTo(end < 0 ? this.bytes.length : end);
    this.endLine();
    return text.trimEnd();
  }

  restOfFile(): string {
    return this.textUpTo(this.bytes.length);
  }

  private textUpTo(end: number): string {
    const { buffer, byteOffset } = this.bytes;
    const text = Buffer.from(buffer, byteOffset + this.offset, end - this.offset).toString();
    this.offset = end;
    return text;
  }
}
