import type { Identifier } from '../../../hdl/verilog/syntax.js';
import type { Driver, Wire, WireDeclaration } from '../../../netlist/draft/circuit.js';
import type { Process } from '../processes/process.js';
import type { Stored } from '../processes/stored.js';
import { finiteType } from '../types/finite.js';
import { isUnpackedArray, type Type } from '../types/type.js';
import type { Lazy } from './lazy.js';
import type { Scope } from './scope.js';

/** An `automatic` variable lives in the process that runs its block or call, and has no wire. */
export type Storage = 'net' | 'static' | 'automatic';

/** A net or a variable. */
export class Variable {
  readonly kind = 'variable';
  /** These two count only until the wire is made. */
  role: WireDeclaration['role'] = 'signal';
  resolution: WireDeclaration['resolution'];
  isConstant = false;
  isPort = false;
  /** A wire marked `(* gclk *)`. */
  isGlobalClock = false;
  /** What gives its value if nothing drives it: for a `rand` variable. */
  free: 'anyConst' | 'anySeq' | undefined;
  /** Whether anything reads a value that it has not just assigned. */
  isRead = false;
  /** The value in its declaration. */
  initializer: Lazy<Stored> | undefined;
  /** What the `initial` blocks so far have left in it. */
  start: Stored | undefined;
  /** They reach the circuit once every process has run. `blocking` is the process, if it assigns with `=` alone. */
  readonly drivers: (Driver & { readonly blocking?: Process })[] = [];
  private madeWire: Wire | undefined;

  constructor(
    readonly name: Identifier,
    readonly type: Type,
    readonly storage: Storage,
    readonly scope: Scope,
  ) {}

  get wire(): Wire {
    return this.madeWire ?? this.makeWire();
  }

  /** A wire that nothing reads or drives must still be made, to show in traces. */
  makeWire(): Wire {
    if (this.madeWire) return this.madeWire;
    const { name, type, scope, role, resolution } = this;
    scope.design.variables.push(this);
    return (this.madeWire = scope.design.circuit.wire({
      name: name.text,
      span: name.span,
      scope: scope.path,
      type: finiteType(type),
      role,
      resolution,
      shared: isUnpackedArray(type) && this.storage === 'static',
    }));
  }
}
