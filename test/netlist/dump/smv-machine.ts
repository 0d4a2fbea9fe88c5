// A reader of the word-level part of NuSMV's language, with the precedence of NuSMV's own grammar. It throws on a
// file that breaks it or a type rule. An expression is `{ type, width, value }`, where `value` is a function of the variables.
import assert from 'node:assert/strict';

/** From the loosest to the tightest. `U` stands only between brackets. */
const LEVELS = [['|', 'xor'], ['&'], ['=', '!=', '<'], ['<<', '>>'], ['+', '-'], ['*', '/', 'mod'], ['::']];
const SECTIONS = /^(IVAR|VAR|DEFINE|ASSIGN|INIT|INVAR|TRANS|JUSTICE|INVARSPEC|LTLSPEC|CTLSPEC)$/;
const OPERATIONS = {
  '|': (a, b) => a | b,
  xor: (a, b) => a ^ b,
  '&': (a, b) => a & b,
  '+': (a, b) => a + b,
  '-': (a, b) => a - b,
  '*': (a, b) => a * b,
  '/': (a, b) => a / b,
  mod: (a, b) => a % b,
  '<<': (a, b) => a << b,
  '>>': (a, b) => a >> b,
  '=': (a, b) => BigInt(a === b),
  '!=': (a, b) => BigInt(a !== b),
  '<': (a, b) => BigInt(a < b),
};

const typed = (type, width, raw) => ({
  type,
  width,
  value: (at) => (type === 'signed' ? BigInt.asIntN : BigInt.asUintN)(width, raw(at)),
});
const expectType = (expression, type, width = expression.width) => (
  assert.deepEqual([expression.type, expression.width], [type, width]),
  expression
);

function combine(sign, a, b) {
  if (sign === '::')
    return typed('unsigned', a.width + b.width, (at) => (a.value(at) << BigInt(b.width)) | b.value(at));
  if (sign !== '<<' && sign !== '>>') expectType(b, a.type, a.width);
  const isTest = LEVELS[2].includes(sign);
  return typed(isTest ? 'boolean' : a.type, isTest ? 1 : a.width, (at) => OPERATIONS[sign](a.value(at), b.value(at)));
}

function parser(text, names) {
  const tokens = text.match(/0ub\d+_[01]+|[A-Za-z_][\w$#-]*|\d+|:=|::|<<|>>|!=|\S/g).reverse();
  const accept = (token) => tokens.at(-1) === token && tokens.pop();
  const need = (...wanted) => wanted.forEach((token) => assert.equal(tokens.pop(), token));
  const closed = (result, closer) => (need(closer), result);
  const call = (name) => {
    need('(');
    const operand = expression();
    if (name === 'extend')
      return closed(typed(operand.type, operand.width + Number(need(',') ?? tokens.pop()), operand.value), ')');
    const [from, to] = {
      bool: ['unsigned', 'boolean'],
      word1: ['boolean', 'unsigned'],
      signed: ['unsigned', 'signed'],
      unsigned: ['signed', 'unsigned'],
    }[name];
    return closed(
      typed(to, operand.width, expectType(operand, from, [from, to].includes('boolean') ? 1 : undefined).value),
      ')',
    );
  };
  const primary = () => {
    const token = tokens.pop();
    if (token === '(') return closed(expression(), ')');
    if (/^([AE][XFG]|G|F)$/.test(token)) return expectType(unary(), 'boolean');
    if (/^[AE]$/.test(token)) return need('[') ?? closed(combine('&', closed(expression(), 'U'), expression()), ']');
    if (token === 'TRUE') return typed('boolean', 1, () => 1n);
    if (/^(bool|word1|signed|unsigned|extend)$/.test(token)) return call(token);
    const [, width, digits] = /^0ub(\d+)_(.*)/.exec(token) ?? [];
    if (digits) return typed('unsigned', Number(width), () => BigInt(`0b${digits}`));
    return names.get(token) ?? assert.fail(`${token} is not declared`);
  };
  const unary = () => {
    if (accept('!')) return ((operand) => typed(operand.type, operand.width, (at) => ~operand.value(at)))(unary());
    const word = primary();
    if (!accept('[')) return word;
    const [high, low] = [closed(Number(tokens.pop()), ':'), closed(Number(tokens.pop()), ']')];
    assert.ok(low <= high && high < word.width);
    return typed('unsigned', high - low + 1, (at) => word.value(at) >> BigInt(low));
  };
  const binary = (level) => {
    if (level === LEVELS.length) return unary();
    let left = binary(level + 1);
    while (LEVELS[level].includes(tokens.at(-1))) left = combine(tokens.pop(), left, binary(level + 1));
    return left;
  };
  const expression = () => {
    const condition = binary(0);
    if (!accept('?')) return condition;
    const [a, b] = [closed(expression(), ':'), expression()];
    expectType(condition, 'boolean');
    return { ...expectType(b, a.type, a.width), value: (at) => (condition.value(at) ? a : b).value(at) };
  };
  return { tokens, need, closed, expression };
}

/** A function from one cycle's inputs to the named outputs, by lower-case name. Whatever is free is 0. */
export function smvMachine(text) {
  const names = new Map();
  const assigned = { init: new Map(), next: new Map() };
  const { tokens, need, closed, expression } = parser(text, names);
  const declare = (name, { width, value }) => {
    assert.ok(!names.has(name) && /^[A-Za-z_]/.test(name) && width > 0, name);
    names.set(
      name,
      typed('unsigned', width, (at) => (at[name] ??= value(at))),
    );
  };
  need('MODULE', 'main');
  for (let section; tokens.length > 0; need(';')) {
    if (SECTIONS.test(tokens.at(-1))) section = tokens.pop();
    if (section.endsWith('SPEC'))
      declare(closed(need('NAME') ?? tokens.pop(), ':='), expectType(expression(), 'boolean'));
    else if (section === 'DEFINE') declare(closed(tokens.pop(), ':='), expectType(expression(), 'unsigned'));
    else if (section === 'VAR' || section === 'IVAR')
      declare(tokens.pop(), {
        width: closed(Number(need(':', 'unsigned', 'word', '[') ?? tokens.pop()), ']'),
        value: () => 0n,
      });
    else if (section === 'ASSIGN') {
      const [table, name] = [assigned[closed(tokens.pop(), '(')], closed(tokens.pop(), ')')];
      table.set(name, expectType(need(':=') ?? expression(), 'unsigned', names.get(name).width));
    } else expectType(expression(), 'boolean');
  }

  const spelled = (port) =>
    [port, `_${port}`].flatMap((each) =>
      [...names.keys()].filter((name) => name.toLowerCase() === each.toLowerCase()),
    )[0];
  const valuesOf = (table, at) => Object.fromEntries([...table].map(([name, { value }]) => [name, value(at)]));
  let state = valuesOf(assigned.init, {});
  return (inputs, outputs) => {
    const at = Object.assign(
      Object.create(null),
      state,
      Object.fromEntries(Object.entries(inputs).map(([name, bits]) => [spelled(name), BigInt(`0b${bits}`)])),
    );
    state = valuesOf(assigned.next, at);
    return Object.fromEntries(
      outputs.map((port) => [
        port.toLowerCase(),
        names
          .get(spelled(port))
          .value(at)
          .toString(2)
          .padStart(names.get(spelled(port)).width, '0'),
      ]),
    );
  };
}
