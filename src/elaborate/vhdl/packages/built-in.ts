// A built-in package is a TypeScript function that declares types and native subprograms. Declaring costs almost
// nothing: a signature is parsed only when a design first uses its name.
import type { Span } from '../../../diagnostics/source.js';
import type { Mode, ObjectClass } from '../../../hdl/vhdl/syntax.js';
import type { Frame } from '../execution/frame.js';
import type { Machine } from '../execution/machine.js';
import type { Place } from '../execution/objects.js';
import type { Code } from '../expressions/reading.js';
import {
  fixedMark,
  type Container,
  type Denotation,
  type Intrinsic,
  type Parameter,
  type Subprogram,
} from '../scopes/denotation.js';
import { convert } from '../values/convert.js';
import { scalarFromImage } from '../values/images.js';
import type { ArraySubtype, Subtype } from '../values/subtypes.js';
import { NO_VALUE } from '../values/types.js';
import { NULL, type Value } from '../values/value.js';

/** What a native subprogram knows of its call. */
export interface NativeCall {
  readonly machine: Machine;
  readonly frame: Frame;
  readonly span: Span;
  /** The subtype that the signature names for the result. */
  readonly result: Subtype;
}

/** A parameter of mode `in` is a value, already checked against its subtype; any other is a `Place`. */
export type Native<Args extends (Value | Place)[]> = (call: NativeCall, ...args: Args) => Value | void;

const SIGNATURE = /^\((.*)\)\s*(\w*)$/;
const PARAMETER = /^\s*(?:(signal|variable|file) )?([\w, ]+): (?:(out|inout) )?(\w+)(?: := (.+))?$/;

export class BuiltInPackage implements Container {
  readonly yields = true;
  private readonly pending = new Map<string, (() => Denotation)[]>();
  private readonly made = new Map<string, readonly Denotation[]>();
  private readonly subtypes = new Map<string, Subtype>();

  /** Signatures may name the types of `uses`. */
  constructor(private readonly uses: readonly BuiltInPackage[]) {}

  own(key: string): readonly Denotation[] {
    let denotations = this.made.get(key);
    if (!denotations) this.made.set(key, (denotations = this.pending.get(key)?.map((make) => make()) ?? []));
    return denotations;
  }

  keys(): Iterable<string> {
    return this.pending.keys();
  }

  /** Declares a type, with its literals or units. */
  type(name: string, subtype: Subtype): void {
    this.subtype(name, subtype);
    const { type } = subtype;
    const literals =
      type.kind === 'enum'
        ? type.literals.map((literal, at) => [literal, at] as const)
        : type.kind === 'physical'
          ? (type.units ?? [])
          : [];
    for (const [key, value] of literals)
      if (!key.startsWith("'")) this.add(key, () => ({ kind: 'literal', type, value }));
  }

  subtype(name: string, subtype: Subtype): void {
    this.subtypes.set(name, subtype);
    this.add(name, () => fixedMark(subtype.name === name ? subtype : { ...subtype, name }));
  }

  constant(name: string, subtype: Subtype, value: Value): void {
    this.add(name, () => {
      const slot = { get: (): Place => ({ kind: 'constant', subtype, value }) };
      return { kind: 'object', class: subtype.type.kind === 'file' ? 'file' : 'constant', type: subtype.type, slot };
    });
  }

  /**
   * Declares a subprogram under each of the space-separated names; an operator has its quotes. The signature reads
   * `(l, r: unsigned; size: natural := 0) unsigned`, with no result for a procedure. A default is a scalar's image,
   * or a constant of this package.
   */
  define<Args extends (Value | Place)[]>(names: string, signature: string, native: Native<Args>): void {
    for (const name of names.split(' ')) this.add(name, () => this.subprogram(name, signature, native));
  }

  attribute(name: string, subtype: Subtype): void {
    this.add(name, () => ({ kind: 'attribute', mark: fixedMark(subtype) }));
  }

  intrinsic(name: string, readings: Intrinsic['readings']): void {
    this.add(name, () => ({ kind: 'intrinsic', readings }));
  }

  /** Makes a declaration of another package visible through this one too. */
  reexport(name: string, from: Container): void {
    for (const denotation of from.own(name)) this.add(name, () => denotation);
  }

  /** A subtype of this package, or of one that it uses. */
  named(name: string): Subtype {
    const subtype = [this, ...this.uses].map((each) => each.subtypes.get(name)).find((each) => each);
    if (!subtype) throw new Error(`a built-in package names the unknown type ${name}`);
    return subtype;
  }

  /** A constant or a generic of this package. */
  valueOf(key: string, frame: Frame): Value {
    const object = this.own(key).at(0);
    const place = object?.kind === 'object' ? object.slot.get(frame) : undefined;
    if (place?.kind !== 'constant') throw new Error(`a built-in package names the unknown constant ${key}`);
    return place.value;
  }

  private add(key: string, make: () => Denotation): void {
    const earlier = this.pending.get(key);
    if (earlier) earlier.push(make);
    else this.pending.set(key, [make]);
  }

  private parameters(
    text: string,
  ): (Parameter & { readonly subtype: Subtype; readonly initial?: (frame: Frame) => Value })[] {
    const match = PARAMETER.exec(text);
    if (!match) throw new Error(`a built-in package has the malformed parameter ${text}`);
    // The pattern admits only these classes and modes.
    const [, written, keys, mode = 'in', mark, image] = match as unknown as [
      string,
      ObjectClass?,
      ...[string?, Mode?, string?, string?],
    ];
    const subtype = this.named(mark ?? '');
    const literal = image !== undefined && subtype.kind === 'scalar' ? scalarFromImage(image, subtype.type) : undefined;
    const initial = image === undefined ? undefined : (frame: Frame): Value => literal ?? this.valueOf(image, frame);
    const common = {
      class: written ?? (mode === 'in' ? 'constant' : 'variable'),
      mode,
      type: subtype.type,
      subtype,
      initial,
      hasDefault: initial !== undefined,
    };
    return (keys ?? '').split(',').map((key) => ({ key: key.trim(), ...common }));
  }

  private subprogram<Args extends (Value | Place)[]>(
    name: string,
    signature: string,
    native: Native<Args>,
  ): Subprogram {
    const [, list = '', mark = ''] = SIGNATURE.exec(signature) ?? [];
    const parameters = list === '' ? [] : list.split(';').flatMap((text) => this.parameters(text));
    const result: Subtype = mark === '' ? { kind: 'opaque', type: NO_VALUE } : this.named(mark);
    const bind = (actuals: readonly (Code | undefined)[], span: Span): Code['evaluate'] => {
      const passes = parameters.map(({ mode, subtype, initial, key }, at): ((frame: Frame) => Value | Place) => {
        const actual = actuals[at];
        if (!actual) return initial ?? (() => NULL);
        if (mode !== 'in' && actual.reference) return actual.reference.locate;
        if (subtype.kind !== 'scalar') return (frame) => actual.evaluate(frame, subtype);
        return (frame) => convert(frame.machine, actual.evaluate(frame), subtype, actual.span, key);
      });
      // The signature is what makes the arguments those that `native` declares.
      return (frame) =>
        native({ machine: frame.machine, frame, span, result }, ...(passes.map((pass) => pass(frame)) as Args)) ?? NULL;
    };
    return { kind: 'subprogram', name, parameters, result: result.type, home: this, bind };
  }
}

/** The result subtype of a native function that returns an array. */
export function resultArray({ result }: NativeCall): ArraySubtype {
  if (result.kind !== 'array') throw new Error(`${result.type.name} is not an array`);
  return result;
}
