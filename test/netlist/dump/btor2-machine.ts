// A reader of BTOR2, which throws on a line that breaks its grammar or its sort rules.
import assert from 'node:assert/strict';

const signed = (value, width) => BigInt.asIntN(width, value);
const SAME_SORT = {
  and: (a, b) => a & b,
  or: (a, b) => a | b,
  xor: (a, b) => a ^ b,
  add: (a, b) => a + b,
  sub: (a, b) => a - b,
  mul: (a, b) => a * b,
  udiv: (a, b) => (b ? a / b : -1n),
  urem: (a, b) => (b ? a % b : a),
  sdiv: (a, b, w) => (b ? signed(a, w) / signed(b, w) : 0n),
  srem: (a, b, w) => (b ? signed(a, w) % signed(b, w) : a),
  sll: (a, b, w) => (b < w ? a << b : 0n),
  srl: (a, b) => a >> b,
  sra: (a, b, w) => signed(a, w) >> b,
};
const COMPARISONS = { eq: (a, b) => a === b, ult: (a, b) => a < b, slt: (a, b, w) => signed(a, w) < signed(b, w) };
const REDUCTIONS = {
  redor: (a) => a !== 0n,
  redand: (a, w) => signed(a, w) === -1n,
  redxor: (a) => a.toString(2).split('1').length % 2 === 0,
};

/** For an operator's line: how many of its arguments are nodes, whether the sorts fit, and its value. */
function operator(keyword, sort, args, node) {
  const [a, b, c] = args.map((id) => () => node(id).sort);
  const [high, low] = [Number(args[1]), Number(args[2])];
  if (keyword in SAME_SORT) return [2, 2, a() === sort && b() === sort, (x, y) => SAME_SORT[keyword](x, y, sort.width)];
  if (keyword in COMPARISONS)
    return [2, 2, a() === b() && sort.width === 1, (x, y) => BigInt(COMPARISONS[keyword](x, y, a().width))];
  if (keyword in REDUCTIONS) return [1, 1, sort.width === 1, (x) => BigInt(REDUCTIONS[keyword](x, a().width))];
  const others = {
    const: () => [0, 1, /^[01]+$/.test(args[0]) && args[0].length === sort.width, () => BigInt(`0b${args[0]}`)],
    not: () => [1, 1, a() === sort, (x) => ~x],
    sext: () => [1, 2, a().width + high === sort.width, (x) => signed(x, a().width)],
    slice: () => [1, 3, high < a().width && high - low + 1 === sort.width, (x) => x >> BigInt(low)],
    concat: () => [2, 2, a().width + b().width === sort.width, (x, y) => (x << BigInt(b().width)) | y],
    ite: () => [3, 3, a().width === 1 && b() === sort && c() === sort, (x, y, z) => (x ? y : z)],
    read: () => [2, 2, a().index === b() && a().element === sort, (x, y) => x[y] ?? x.fill],
    write: () => [3, 3, a() === sort && sort.index === b() && sort.element === c(), (x, y, z) => ({ ...x, [y]: z })],
  };
  assert.ok(keyword in others, `unknown keyword ${keyword}`);
  return others[keyword]();
}

/** A function from one cycle's inputs to its outputs, by lower-case name. Whatever is free is 0. */
export function btor2Machine(text) {
  const [sorts, nodes, outputs] = [new Map(), new Map(), new Map()];
  const node = (id) => nodes.get(id) ?? assert.fail(`node ${id} is not defined yet`);
  let last = 0;
  for (const line of text.trimEnd().split('\n')) {
    const [id, keyword, ...rest] = line.split(' ');
    assert.ok(Number(id) > last && !line.includes(';'), line);
    last = Number(id);
    const [sort, args] = [sorts.get(rest[0]), rest.slice(1)];
    if (keyword === 'sort')
      sorts.set(
        id,
        rest[0] === 'bitvec' ? { width: Number(rest[1]) } : { index: sorts.get(rest[1]), element: sorts.get(rest[2]) },
      );
    else if (keyword === 'output') outputs.set(rest[1].toLowerCase(), node(rest[0]));
    else if (['bad', 'constraint', 'fair'].includes(keyword))
      assert.ok(node(rest[0]).sort.width === 1 && rest.length <= 2, line);
    else if (keyword === 'justice')
      for (const each of args.slice(0, Number(rest[0]))) assert.equal(node(each).sort.width, 1);
    else if (keyword === 'input' || keyword === 'state') nodes.set(id, { sort, keyword, name: args[0]?.toLowerCase() });
    else if (keyword === 'init' || keyword === 'next') {
      const [state, value] = args.map(node);
      const fits =
        value.sort === sort || (keyword === 'init' && value.sort === sort.element && Number(args[1]) < Number(args[0]));
      assert.ok(state.keyword === 'state' && state.sort === sort && fits && !state[keyword], line);
      state[keyword] = value;
    } else {
      const [count, arity, fits, compute] = operator(keyword, sort, args, node);
      assert.ok(fits && args.length - arity <= 1, line);
      nodes.set(id, { sort, compute, operands: args.slice(0, count).map(node) });
    }
    assert.ok(sorts.get(id)?.width !== 0, line);
  }

  let state;
  return (inputs) => {
    const given = new Map(Object.entries(inputs).map(([name, bits]) => [name.toLowerCase(), BigInt(`0b${bits}`)]));
    const values = new Map();
    for (const each of nodes.values()) {
      let value = each.compute?.(...each.operands.map((operand) => values.get(operand)));
      value ??= each.keyword === 'input' ? given.get(each.name) : (state?.get(each) ?? values.get(each.init));
      value ??= 0n;
      values.set(
        each,
        each.sort.width ? BigInt.asUintN(each.sort.width, value) : typeof value === 'bigint' ? { fill: value } : value,
      );
    }
    state = new Map([...nodes.values()].map((each) => [each, values.get(each.next)]));
    return Object.fromEntries(
      [...outputs].map(([name, each]) => [name, values.get(each).toString(2).padStart(each.sort.width, '0')]),
    );
  };
}
