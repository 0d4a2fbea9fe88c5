// Where declarations live at run time. Analysis, once for each piece of source, gives every declaration a slot in the
// layout of its region; each instance, generate iteration, process and call then has a frame of that layout.
import { circular } from '../../../diagnostics/catalogue/vhdl.js';
import { error } from '../../../diagnostics/diagnostic.js';
import type { Identifier } from '../../../hdl/psl/syntax.js';
import type { Block } from '../concurrent/block.js';
import type { Machine } from './machine.js';

/** What a declaration or a statement does. */
export type Action = (frame: Frame) => void;

export class Layout {
  size = 0;
  /** The one frame of a library package, which code reaches from anywhere. */
  only: Frame | undefined;
}

export class Frame {
  readonly slots: unknown[] = [];
  /** Set for an instance, a block or a generate iteration. */
  block: Block | undefined;

  /** An instance's parent is the frame that instantiates it, where the actuals of generic types are declared. */
  constructor(
    readonly machine: Machine,
    readonly layout: Layout,
    readonly parent?: Frame,
  ) {}

  enclosing(layout: Layout): Frame {
    if (this.layout === layout) return this;
    const frame = layout.only ?? this.parent?.enclosing(layout);
    if (!frame) throw new Error('a VHDL declaration is used outside its region');
    return frame;
  }
}

/**
 * A slot is filled when it is first read, if its region has not filled it before. So a package costs only what the
 * design uses of it, and a declaration that failed gives its own error again wherever it is used.
 */
export class Slot<T> {
  private readonly index: number;
  private readonly filling = new Set<Frame>();

  constructor(
    private readonly layout: Layout,
    private readonly name: Identifier,
    public initialize?: (frame: Frame) => T,
  ) {
    this.index = layout.size++;
  }

  get(from: Frame): T {
    const frame = from.enclosing(this.layout);
    // Only `set` writes to this index.
    return (frame.slots[this.index] as T | undefined) ?? this.fill(frame);
  }

  set(frame: Frame, content: T): void {
    frame.slots[this.index] = content;
  }

  private fill(frame: Frame): T {
    const { initialize } = this;
    if (!initialize || this.filling.has(frame)) throw error(circular(this.name.text), this.name.span);
    this.filling.add(frame);
    try {
      const content = this.layout.only ? frame.machine.aside(() => initialize(frame)) : initialize(frame);
      this.set(frame, content);
      return content;
    } finally {
      this.filling.delete(frame);
    }
  }
}

/** Puts off analysis until its result is first needed. */
export function once<T>(make: () => T): () => T {
  let made: { readonly result: T } | undefined;
  return () => (made ??= { result: make() }).result;
}
