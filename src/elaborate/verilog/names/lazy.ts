import { circularDefinition } from '../../../diagnostics/catalogue/verilog-elaboration.js';
import { error } from '../../../diagnostics/diagnostic.js';
import type { Identifier } from '../../../hdl/verilog/syntax.js';

/** Something worked out when it is first needed, so that declarations may refer to each other in any order. */
export class Lazy<T> {
  private result: { readonly value: T } | { readonly thrown: unknown } | 'under way' | undefined;

  constructor(
    private readonly name: Identifier,
    private readonly compute: () => T,
  ) {}

  get isStarted(): boolean {
    return this.result !== undefined;
  }

  get(): T {
    if (this.result === 'under way') throw error(circularDefinition(`\`${this.name.text}\``), this.name.span);
    if (this.result === undefined) {
      this.result = 'under way';
      try {
        this.result = { value: this.compute() };
      } catch (thrown) {
        this.result = { thrown };
      }
    }
    if ('thrown' in this.result) throw this.result.thrown;
    return this.result.value;
  }

  /** Gives the value ahead of the computation's end. */
  settle(value: T): void {
    this.result = { value };
  }
}
