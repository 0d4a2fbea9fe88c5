import { orderBits, type DataFlow } from '../types-to-bdd/order.js';
import type { FiniteType } from '../types-to-bdd/type.js';
import type { Design } from './design.js';
import { coneOfInfluence } from './influence.js';
import type { Node, NodeId } from './node.js';
import { bottomUp } from './walk.js';

const NO_OBJECT = -1;

function strideOf(type: FiniteType | undefined, width: number): number {
  return type?.kind === 'array' ? strideOf(type.element, Math.min(width, type.element.width)) : width;
}

/** Which operands choose among the others. */
function isSelector(node: Node, at: number): boolean {
  if (node.op === 'ite') return at === 0;
  if (node.op === 'read') return at === 1;
  if (node.op === 'write') return at === 1 || at === 4;
  return (
    node.op === 'binary' &&
    at === 1 &&
    (node.operator === 'shl' || node.operator === 'lshr' || node.operator === 'ashr')
  );
}

/** How data flows between the `variables`, inputs and registers, on its way to the `roots` and the registers. */
function dataFlowOf({ netlist, registers }: Design, variables: readonly NodeId[], roots: readonly NodeId[]): DataFlow {
  const registerOf = new Map(registers.map((register) => [register.node, register]));
  const numbers = new Map(variables.map((node, number) => [node, number]));
  const meetings: [number, number][] = [];
  const selections: [number, number][] = [];
  const meet = (a: number, b: number): number => {
    if (a !== NO_OBJECT && b !== NO_OBJECT && a !== b) meetings.push([a, b]);
    return a === NO_OBJECT ? b : a;
  };
  // One of the objects that a node comes from. Single bits meet nothing, or all control logic would be one group.
  const sourceOf = bottomUp<number>(
    netlist,
    (id, node) => (node.op === 'variable' ? (numbers.get(id) ?? NO_OBJECT) : undefined),
    (_, node, sources) => {
      const data = sources.filter((_source, at) => !isSelector(node, at));
      const wide = sources.filter((_source, at) => !isSelector(node, at) && netlist.width(node.operands[at]) > 1);
      const carried = wide.reduce(meet, NO_OBJECT);
      sources.forEach((source, at) => {
        if (isSelector(node, at) && source !== NO_OBJECT && carried !== NO_OBJECT) selections.push([source, carried]);
      });

      return node.width === 1 ? (data.find((source) => source !== NO_OBJECT) ?? NO_OBJECT) : carried;
    },
  );
  roots.forEach(sourceOf);
  variables.forEach((node, number) => {
    const register = registerOf.get(node);
    const source = register ? sourceOf(register.next) : NO_OBJECT;
    if (netlist.width(node) > 1) meet(number, source);
  });
  const objects = variables.map((node) => {
    const [width, register] = [netlist.width(node), registerOf.get(node)];
    return { width, stride: strideOf(register?.stores?.signal.type, width), readOnly: !register };
  });
  return { objects, meetings, selections };
}

/** Calls `place` for each bit of the inputs and registers that the roots depend on, from the root of a BDD down. */
export function variableOrder(
  design: Design,
  roots: readonly NodeId[],
  place: (variable: NodeId, bit: number) => void,
): void {
  const nearestFirst = [...coneOfInfluence(design, roots)].filter((id) => design.netlist.node(id).op === 'variable');
  orderBits(dataFlowOf(design, nearestFirst, roots), (object, bit) => place(nearestFirst[object], bit));
}
