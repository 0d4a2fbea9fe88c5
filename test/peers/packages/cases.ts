// Turns rows of signatures into one design, with random operands: constants, or slices of the input `i`.
export const INPUT_BITS = 48;

export function seededRandom(seed) {
  let state = seed;
  const below = (bound) => Math.floor(((state = (Math.imul(state, 1664525) + 1013904223) >>> 0) / 2 ** 32) * bound);
  const pick = (items) => items[below(items.length)];
  const digits = (length, alphabet) => Array.from({ length }, () => pick(alphabet)).join('');
  return { below, pick, digits, between: (low, high) => low + below(high - low + 1) };
}

/** Operands that are constant even in hardware. */
const STATIC = {
  size: ({ between }) => between(1, 9),
  guard: ({ below }) => below(4),
  exponent: ({ between }) => between(-4, 4),
  format({ between }) {
    const low = between(-5, 3);
    return `${low + between(1, 6)}, ${low}`;
  },
  whole_format: ({ between }) => `${between(3, 6)}, ${between(-3, 3)}`,
  round: ({ pick }) => pick(['fixed_round', 'fixed_round', 'fixed_truncate']),
  overflow: ({ pick }) => pick(['fixed_saturate', 'fixed_wrap']),
  strength: ({ below }) => `strength'val(${below(10)})`,
  fraction: ({ between }) => `(${(between(-99, 99) / 100).toFixed(2)})`,
  magnitude: ({ below, pick }, least) => (least + below(200) / pick([2, 16, 64, 100])).toFixed(6),
  real: (random, least) => `(${random.pick(['', '-'])}${STATIC.magnitude(random, least)})`,
};

/** Integers: the type, and how many bits a value may need. */
const INTEGERS = {
  natural: ['natural', [2, 4, 6, 12]],
  integer: ['integer', [2, 4, 6, 12]],
  count: ['natural', [2, 4]],
  distance: ['integer', [3, 5]],
};

const inputSlice = ({ below }, length) => {
  const low = below(INPUT_BITS - length);
  return `i(${low + length - 1} downto ${low})`;
};

function integerOperand(kind, isNonzero, { random, isHardware }) {
  const [type, widths] = INTEGERS[kind];
  const width = random.pick(widths);
  const offset = type === 'integer' ? 2 ** (width - 1) : 0;
  if (!isHardware) return [type, String(random.below(2 ** width) - offset || Number(isNonzero))];
  const value = `number(${inputSlice(random, width)}) - ${offset}`;
  return [type, isNonzero ? `2 * (${value}) + 1` : value];
}

function bitOperand(kind, { random, isHardware }) {
  const bit = `i(${random.below(INPUT_BITS)})`;
  if (isHardware) return [kind, kind === 'bit' ? `to_bit(${bit})` : bit];
  return [kind, `'${random.pick({ bit: '01', ux01: 'UX01', std_ulogic: '0101UXZWLH-' }[kind])}'`];
}

function randomBounds(kind, marks, hasScalar, { random, isHardware, hasNull }) {
  if (marks.includes('^')) return { length: 8, text: '7 downto 0' };
  const isFixed = kind.endsWith('fixed');
  const mayBeNull = hasNull && !isHardware && marks === '';
  const length = random.pick([...(mayBeNull ? [0] : []), isFixed && hasScalar ? 2 : 1, 2, 3, 4, 4, 5, 8]);
  // A whole part keeps an integer or a real beside it from becoming null or zero.
  const low = !isFixed
    ? random.between(1, 3)
    : hasScalar
      ? random.between(2 - length, 0)
      : random.between(-length - 2, 2);
  const high = low + length - 1;
  return { length, text: isFixed || random.below(3) > 0 ? `${high} downto ${low}` : `${low} to ${high}` };
}

function vectorOperand(kind, marks, { length, text }, { random, isHardware, element }) {
  const isBits = kind === 'bit_vector' || element === 'bit';
  const last = marks.includes('!') ? '1' : '';
  const alphabet = random.pick(
    isBits || marks.includes('#') ? ['01'] : ['01', '01', '01', '0001', '0111', '01LH', '010101UXZWLH-'],
  );
  if (!isHardware) return [`${kind}(${text})`, `"${random.digits(length - last.length, alphabet)}${last}"`];
  const bits = `${inputSlice(random, length)} or "${last.padStart(length, '0')}"`;
  return [`${kind}(${text})`, isBits ? `${kind}(to_bitvector(${bits}))` : `${kind}(std_ulogic_vector'(${bits}))`];
}

/**
 * Marks after a kind: `!` not zero, `+` not null, `#` only 0 and 1, `^` the range `7 downto 0`, `=` the range of the
 * vector before it.
 */
function randomCase([result, template], setting) {
  const operands = [];
  const hasScalar = /\{(natural|integer|real|magnitude)!?\}/.test(template);
  let bounds;
  const expression = template.replace(/\{(\w+)([!=+^#]*)\}/g, (_, kind, marks) => {
    const isNonzero = marks.includes('!');
    if (kind in STATIC) return STATIC[kind](setting.random, Number(isNonzero));
    if (kind in INTEGERS) operands.push(integerOperand(kind, isNonzero, setting));
    else if (['bit', 'ux01', 'std_ulogic'].includes(kind)) operands.push(bitOperand(kind, setting));
    else {
      if (marks !== '=') bounds = randomBounds(kind, marks, hasScalar, setting);
      operands.push(vectorOperand(kind, marks, bounds, setting));
    }
    return `a${operands.length - 1}`;
  });
  const text = [expression, ...operands.map(([type, value], at) => `a${at}: ${type} := ${value}`)].join('; ');
  return { result, expression, operands, text };
}

export function randomCases(entry, isHardware, draws, random) {
  const suits = ([result, , only]) => !isHardware || (!only && result !== 'string' && result !== 'real');
  const setting = { ...entry, random, isHardware };
  return entry.rows.filter(suits).flatMap((row) => Array.from({ length: draws }, () => randomCase(row, setting)));
}

/** Each result fills this many elements of `o`: characters for a constant, and bits for hardware. */
export const RESULT_LENGTH = { constant: 48, hardware: 64 };

function bitsOf(type, element) {
  if (type.endsWith('fixed')) return 'to_slv(v)';
  return type === 'bit_vector' || element === 'bit' ? 'to_stdulogicvector(bit_vector(v))' : 'std_ulogic_vector(v)';
}

function constantImage(type, element) {
  if (type === 'string') return 'v';
  if (type === 'real') return 'to_string(v, 9)';
  if (!/vector|signed|fixed/.test(type)) return `${type}'image(v)`;
  return `bounds(v'left, v'right, v'length) & to_string(${bitsOf(type, element)})`;
}

/** A vector shows as its left bound, a 1, and its bits. */
function hardwareImage(type, element) {
  if (type === 'boolean') return `bits(boolean'pos(v), 1)`;
  if (type === 'bit') return `bits(bit'pos(v), 1)`;
  if (type === 'integer') return 'bits(v, 32)';
  if (type === 'std_ulogic') return `"0" & v`;
  return `bits(v'left, 8) & '1' & ${bitsOf(type, element)}`;
}

const SUPPORT = `library ieee; use ieee.std_logic_1164.all, ieee.numeric_std.all;
package support is
  function number(v: std_ulogic_vector) return natural;
  function bits(n: integer; size: natural) return std_ulogic_vector;
  function bounds(l, r, length: integer) return string;
  function pad(v: std_ulogic_vector) return std_ulogic_vector;
  function pad(v: string) return string;
end;
package body support is
  function number(v: std_ulogic_vector) return natural is begin return to_integer(unsigned(v)); end;
  function bits(n: integer; size: natural) return std_ulogic_vector is
    constant all_bits: signed(31 downto 0) := to_signed(n, 32);
  begin return std_ulogic_vector(all_bits(size - 1 downto 0)); end;
  function bounds(l, r, length: integer) return string is
  begin if length = 0 then return "null"; end if; return to_string(l) & ":" & to_string(r) & " "; end;
  function pad(v: std_ulogic_vector) return std_ulogic_vector is
    constant zeros: std_ulogic_vector(1 to ${RESULT_LENGTH.hardware} - v'length) := (others => '0');
    variable result: std_ulogic_vector(1 to ${RESULT_LENGTH.hardware});
  begin result(zeros'range) := zeros; result(zeros'length + 1 to result'right) := v; return result; end;
  function pad(v: string) return string is
    constant blanks: string(1 to ${RESULT_LENGTH.constant} - v'length) := (others => ' ');
  begin return v & blanks; end;
end;`;

/** The entity `dut`, and a test bench that prints `o` for each of the inputs. */
export function designOf({ uses, instance, element }, cases, isHardware, inputs) {
  const [vector, length] = isHardware
    ? ['std_ulogic_vector', RESULT_LENGTH.hardware]
    : ['string', RESULT_LENGTH.constant];
  const output = `${vector}(1 to ${length * cases.length})`;
  const context = `library ieee; use ieee.std_logic_1164.all; ${uses.map((name) => `use ieee.${name}.all;`).join(' ')}`;
  const images = [...new Set(cases.map(({ result }) => result))].map(
    (type) =>
      `function show_${type}(v: ${type}) return ${vector} is begin return pad(${vector}'(${isHardware ? hardwareImage(type, element) : constantImage(type, element)})); end;`,
  );
  const processes = cases.map(({ result, expression, operands }, at) => {
    const variables = operands.map(([type], each) => `variable a${each}: ${type};`).join(' ');
    const assignments = operands.map(([, value], each) => `a${each} := ${value};`).join(' ');
    const target = `o(${at * length + 1} to ${(at + 1) * length})`;
    return `process (i) ${variables} begin ${assignments} ${target} <= show_${result}(${expression}); end process;`;
  });
  const dut = `${SUPPORT}
${instance ? `${context} package own is new ${instance};` : ''}
${context} use work.support.all; ${instance ? 'use work.own.all;' : ''}
entity dut is port (i: in std_ulogic_vector(${INPUT_BITS - 1} downto 0); o: out ${output}); end;
architecture a of dut is
${images.join('\n')}
begin
${processes.join('\n')}
end;`;
  const bench = `library ieee; use ieee.std_logic_1164.all; use std.textio.all;
entity bench is end;
architecture a of bench is
  signal i: std_ulogic_vector(${INPUT_BITS - 1} downto 0) := "${inputs[0]}";
  signal o: ${output};
begin
  u: entity work.dut port map (i, o);
  process variable l: line; begin
${inputs.map((input) => `i <= "${input}"; wait for 1 ns; write(l, o); writeline(output, l);`).join('\n')}
  wait; end process;
end;`;
  return { dut, bench };
}
