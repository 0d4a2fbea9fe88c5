import { describe, expect, it } from 'vitest';
import { SourceFile } from '../../../src/diagnostics/source.js';
import { parseVhdlExpression, parseVhdlProperty } from '../../../src/hdl/vhdl/parse.js';
import type { Expression } from '../../../src/hdl/vhdl/syntax.js';
import { grouped, groupedProperty } from './notation.js';

const expression = (text: string): Expression => parseVhdlExpression(new SourceFile('flag', text));
const property = (text: string, declared: string[] = []): string =>
  groupedProperty(parseVhdlProperty(new SourceFile('flag', text), (key) => declared.includes(key)));

describe("VHDL's operators", () => {
  it.each([
    ['a - b - c', '((a - b) - c)'],
    ['-a * b + c', '((- (a * b)) + c)'],
    ['-a mod b', '(- (a mod b))'],
    ['a * -b * c', '((a * (- b)) * c)'],
    ['not a = b and c', '(((not a) = b) and c)'],
    ['a & b sll 1 <= c', '(((a & b) sll 1) <= c)'],
    ['abs a * b ** 2', '((abs a) * (b ** 2))'],
    ['and v or xor w', '((and v) or (xor w))'],
    ['?? a', '(?? a)'],
    ['a ?/= b', '(a ?/= b)'],
  ])('group %s', (text, expected) => expect(grouped(expression(text))).toBe(expected));

  it.each(['a and b or c', 'a nand b nand c', 'a = b = c', 'a ** b ** c', 'a sll b sll c'])(
    'need parentheses in %s',
    (text) => {
      expect(() => expression(text)).toThrow('without parentheses');
    },
  );
});

describe('literals', () => {
  it.each([
    ['1_000', 1000n],
    ['16#Ff#', 255n],
    ['2#101#e2', 20n],
    ['12E3', 12000n],
    ['1.5e-1', 0.15],
    ['2#1.1#e1', 3],
    ['x"A_5"', '10100101'],
    ['O"7Z"', '111ZZZ'],
    ['6x"-"', '00----'],
    ['6sx"A"', '111010'],
    ['3ux"7"', '111'],
    ['3sx"F"', '111'],
    ['8d"5"', '00000101'],
    ['b""', ''],
    ['"say ""no"" -- now"', 'say "no" -- now'],
    ["'''", "'"],
  ])('%s has its value', (text, value) => expect(expression(text)).toMatchObject({ value }));

  it.each([
    ['2#12#', 'no digit of base 2'],
    ['17#1#', 'not from 2 to 16'],
    ['1e-1', 'negative exponent'],
    ['1e999999999', 'past the limit'],
    ['3x"F"', 'does not fit in 3 bits'],
    ['3sx"7"', 'does not fit in 3 bits'],
    ['b"12"', 'no digit of base 2'],
    ['"open', 'does not end'],
  ])('%s is refused', (text, problem) => expect(() => expression(text)).toThrow(problem));
});

describe('names', () => {
  it('tell a tick from a character literal', () => {
    expect(expression("t'('a')")).toMatchObject({ kind: 'qualified', operand: { kind: 'character', value: 'a' } });
    expect(expression("t'('(', ')')")).toMatchObject({ kind: 'qualified', operand: { kind: 'aggregate' } });
    expect(expression("x'a'b")).toMatchObject({ attribute: { key: 'b' }, prefix: { attribute: { key: 'a' } } });
  });

  it('ignore case, but for extended identifiers', () => {
    expect(expression('Clk')).toMatchObject({ key: 'clk', text: 'Clk' });
    expect(expression('\\Clk\\')).toMatchObject({ key: '\\Clk\\' });
    expect(expression('"AND"(a, b)')).toMatchObject({ kind: 'call', prefix: { kind: 'name', key: '"and"' } });
  });

  it('may be external', () => {
    expect(expression('<< signal ^.^.lane(2).x : bit >>')).toMatchObject({
      root: 'relative',
      up: 2,
      path: [{ index: { value: 2n } }, {}],
    });
  });
});

describe("PSL's operators", () => {
  it.each([
    ['always a -> next b until c', '(always <a -> <(next[] b) until c>>)'],
    ['a -> b -> c', '<a -> <b -> c>>'],
    ['a or b and c', '(a or (b and c))'],
    ['a and next b or c', '<a and (next[] (b or c))>'],
    ['next[2] (a) and b', '<(next[2] a) and b>'],
    ['next a abort b', '(next[] <a abort b>)'],
    ['next_event_e!(a)[1 to 2](b)', '(next_e!@a[1:2] b)'],
    ['a until!_ b BEFORE_ c', '<a until!_ <b before_ c>>'],
    ['{a; b : c | d && e within f}', '{<a ; <b : <c | <d && <e within f>>>>>}'],
    ['{not a[*1 to inf]; [+]; b[->]; c[=2]}!', '{<<<(not a)[*1:inf] ; [+]> ; b[->]> ; c[=2]>}!'],
    ['{a & b[*2]}', '{<a & b[*2]>}'],
    ['{a & b = "01"}', '{((a & b) = "01")}'],
    ['{a}(b)', '<{a} |-> b>'],
    ['{a} |=> {b} @ rising_edge(clk)', '<{a} |=> <{b} @ rising_edge(clk)>>'],
    ['forall i in {0 to 3, 7} : always v(i)', '(for i and (always v(i)))'],
    ['for i in boolean, j in {1} : && {a}', '(for i,j && {a})'],
    ["always '1' = a", "(always ('1' = a))"],
    ['G (a -> F b U c)', '(always <a -> <(eventually! b) until! c>>)'],
    ['X! X[2] (a) W b', '<(next![] (next[2] a)) until b>'],
    ['AG EF a -> A[b U E[c U d]]', '<(AG (EF a)) -> <b AU <c EU d>>>'],
    ['G [a U [b W c]] and d', '(always <<a until! <b until c>> and d>)'],
    ['mu Z . a or EX Z', '(mu Z <a or (EX Z)>)'],
  ])('group %s', (text, expected) => expect(property(text)).toBe(expected));

  it.each([
    ['always abort abort abort', '(always <abort abort abort>)'],
    ['never = before', '(never = before)'],
    ['F until G', '<F until G>'],
    ['F U G', '<F until! G>'],
    ['{X[*2]; U; W}', '{<<X[*2] ; U> ; W>}'],
    ['next_a -> r.within', '<next_a -> r.within>'],
  ])('are identifiers where no operator can stand: %s', (text, expected) => expect(property(text)).toBe(expected));

  it('leave `F (x)` to a design that declares `f`', () => {
    expect(property('F (1) = a', ['f'])).toBe('(F (1) = a)');
  });

  it.each([
    ['next_a[2] (a)', 'needs a range'],
    ['next[1 to 2] (a)', 'not a range'],
    ['{a[*3 downto 1]}', 'goes up'],
    ['{[=2]}', 'needs a Boolean'],
    ['A[a until b]', 'p U q'],
  ])('refuse %s', (text, problem) => expect(() => property(text)).toThrow(problem));
});
