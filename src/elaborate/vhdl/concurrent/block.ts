// The design hierarchy [14.2]: instances, blocks and generate iterations.
import type { BlockConfiguration } from '../../../hdl/vhdl/syntax.js';
import type { Scope } from '../../../netlist/design.js';
import type { Frame } from '../execution/frame.js';
import type { Names } from '../scopes/names.js';

/** The part of a configuration declaration that applies to a block, and the names that it sees. */
export interface Configured {
  readonly syntax: BlockConfiguration;
  readonly names: Names;
}

export interface Block {
  readonly scope: Scope;
  readonly names: Names;
  readonly frame: Frame;
  readonly parent?: Block;
  /** By the key of the label; an iteration's is `lane(3)`. */
  readonly children: Map<string, Block>;
  readonly configured?: Configured;
}

export function blockOf(frame: Frame | undefined): Block | undefined {
  return frame && (frame.block ?? blockOf(frame.parent));
}

/** Makes the frame a block of the hierarchy. */
export function openBlock(frame: Frame, names: Names, scope: Scope, configured?: Configured): Block {
  frame.machine.countBlock();
  const parent = blockOf(frame.parent);
  frame.block = { scope, names, frame, parent, children: new Map(), configured };
  parent?.children.set(scope.name.startsWith('\\') ? scope.name : scope.name.toLowerCase(), frame.block);
  return frame.block;
}
