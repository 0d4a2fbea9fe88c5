/** The reserved words of IEEE 1076-2008, and what a unit takes from the `ieee` library. */
const TAKEN = new Set(
  `abs access after alias all and architecture array assert assume assume_guarantee attribute begin block body buffer bus
  case component configuration constant context cover default disconnect downto else elsif end entity exit fairness file
  for force function generate generic group guarded if impure in inertial inherit inout is label library linkage literal
  loop map mod nand new next nor not null of on open or others out package parameter port postponed procedure process
  property protected pure range record register reject release rem report restrict restrict_guarantee return rol ror
  select sequence severity shared signal sla sll sra srl strong subtype then to transport type unaffected units until use
  variable vmode vprop vunit wait when while with xnor xor ieee std work rising_edge std_logic unsigned`.split(/\s+/),
);

/** Any name as a VHDL identifier. It is an extended one if it must be, or if another differs from it only in case. */
export function vhdlIdentifier(name: string, others: readonly string[]): string {
  const key = name.toLowerCase();
  const hasTwin = others.some((other) => other !== name && other.toLowerCase() === key);
  return /^[a-z](_?[a-z\d])*$/.test(key) && !TAKEN.has(key) && !hasTwin ? name : `\\${name.replaceAll('\\', '\\\\')}\\`;
}
