// What the front ends call: each directive becomes monitors in the circuit.
import { unsupported } from '../diagnostics/catalogue/common.js';
import { error } from '../diagnostics/diagnostic.js';
import type { NodeId } from '../netlist/node.js';
import type { Formula } from './formula.js';
import type { Site } from './sampled.js';
import type { Sequence } from './sequence.js';

export interface Directive {
  /** SVA's `restrict property` is `assume`. A cover of a sequence is a cover of `matches(sequence, 'strong')`. */
  readonly verb: 'assert' | 'assume' | 'cover';
  readonly formula: Formula;
  /** `first-tick` for PSL's `assert` and `assume`, and for SVA in an `initial` block. */
  readonly attempts: 'every-tick' | 'first-tick';
  readonly label?: string;
  /** In procedural code, the condition or event of control coming to the statement. */
  readonly enable?: NodeId;
  /** `disable iff` */
  readonly disable?: NodeId;
}

/** The site's tick clocks whatever in the formula has no clock of its own. */
export function addDirective(site: Site, directive: Directive): void {
  throw error(unsupported(`a temporal ${directive.verb}`), site.span);
}

/** PSL's `restrict`. */
export function addRestriction(site: Site, _sequence: Sequence): void {
  throw error(unsupported('restrict'), site.span);
}

/** `fairness condition`, or `strong fairness condition, response`. */
export function addFairness(site: Site, _condition: NodeId, _response?: NodeId): void {
  throw error(unsupported('fairness'), site.span);
}

/** `ended`, an endpoint and `.triggered`: a Boolean that is true at each tick at which a match ends. */
export function ended(site: Site, _sequence: Sequence): NodeId {
  throw error(unsupported('the end point of a sequence'), site.span);
}
