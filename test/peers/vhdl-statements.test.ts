// Seeded random sequential code, as cofactor builds it and as GHDL simulates it.
import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { expect, test } from 'vitest';
import { outputs } from '../harness.js';

const PROCESSES = 10;
const CYCLES = 24;

/** Statements on a signal, and on a variable, of one record type; no run of them has a run-time error. */
class Program {
  private labels = 0;

  constructor(private seed: number) {}

  below(bound: number): number {
    this.seed = (Math.imul(this.seed, 1103515245) + 12345) | 0;
    return (this.seed >>> 12) % bound;
  }

  bits(width: number): string {
    return Array.from({ length: width }, () => this.below(2)).join('');
  }

  private oneOf(depth: number, leaves: (() => string)[], branches: (() => string)[]): string {
    const choices = depth > 0 ? [...leaves, ...branches, ...branches] : leaves;
    return choices[this.below(choices.length)]();
  }

  private record = (): string => ['v', 's'][this.below(2)];
  private index = (depth: number): string =>
    this.oneOf(1, [() => `${this.below(4)}`], [() => `(${this.integer(depth - 1)}) mod 4`]);

  private integer(depth: number): string {
    const inner = (): string => `(${this.integer(depth - 1)})`;
    return this.oneOf(
      depth,
      [() => `${this.below(9) - 3}`, () => `${this.record()}.n`, () => 'k', () => 'to_integer(signed(a(2 downto 0)))'],
      [
        () => `${inner()} ${['+', '-', '*'][this.below(3)]} ${inner()}`,
        () => `${inner()} ${['/', 'mod', 'rem'][this.below(3)]} (${[-3, 2, 5][this.below(3)]})`,
        () => `abs ${inner()}`,
        () => `${this.record()}.counts(${this.index(depth)})`,
        () => `first(${this.byte(depth - 1)})`,
      ],
    );
  }

  private byte(depth: number): string {
    const inner = (): string => this.byte(depth - 1);
    return this.oneOf(
      depth,
      [() => 'a', () => 'b', () => `unsigned'("${this.bits(8)}")`, () => `${this.record()}.word`],
      [
        () => `(${inner()} ${['+', '-', 'xor', 'nand'][this.below(4)]} ${inner()})`,
        () => `${this.record()}.memory(${this.index(depth)})`,
        () => `(${this.pair(depth)} & b(5 downto 1) & '${this.below(2)}')`,
        () => `(${inner()} ${['sll', 'ror', 'srl'][this.below(3)]} (${this.integer(depth - 1)}))`,
      ],
    );
  }

  private pair(depth: number, record = this.record()): string {
    const at = `2 * (${this.index(depth)})`;
    return `${record}.${this.below(2) ? 'word' : `memory(${this.index(depth)})`}(${at} + 1 downto ${at})`;
  }

  private condition(depth: number): string {
    return this.oneOf(
      depth,
      [() => `a(${this.below(8)}) = '1'`, () => `${this.integer(1)} < ${this.integer(1)}`, () => `${this.byte(1)} > b`],
      [() => `(${this.condition(depth - 1)}) ${['and', 'or'][this.below(2)]} (${this.condition(depth - 1)})`],
    );
  }

  private assignment(): string {
    const record = this.record();
    const [target, value] = [
      () => [`${record}.word`, this.byte(2)],
      () => [`${record}.n`, `(${this.integer(2)}) mod 11 - 4`],
      () => [`${record}.counts(${this.index(2)})`, `(${this.integer(2)}) mod 5 + 2`],
      () => [`${record}.memory(${this.index(2)})`, this.byte(2)],
      () => [`${record}.memory(${this.index(2)})(k + 3)`, `b(${this.below(8)})`],
      () => [this.pair(1, record), this.pair(1)],
      () => [`${record}.memory(1 to 2)`, `(${this.byte(1)}, ${this.byte(1)})`],
    ][this.below(7)]();
    return `${target} ${record === 'v' ? ':=' : '<='} ${value};`;
  }

  statements(depth: number, loops: readonly string[] = []): string {
    const inner = (within = loops): string => this.statements(depth - 1, within);
    const loop = (label: string): string =>
      `${label} : for k in ${['0 to 2', '3 downto (v.n mod 4)'][this.below(2)]} loop ${inner([...loops, label])} end loop;`;
    const jump = (): string =>
      `${['exit', 'next'][this.below(2)]} ${loops[this.below(loops.length)]} when ${this.condition(1)};`;
    const statement = (): string =>
      this.oneOf(
        depth,
        [() => this.assignment(), () => this.assignment(), loops.length > 0 ? jump : () => this.assignment()],
        [
          () => `if ${this.condition(1)} then ${inner()} elsif ${this.condition(0)} then ${inner()} end if;`,
          () => `case v.n is when -4 to -1 | 5 => ${inner()} when 0 => null; when others => ${inner()} end case;`,
          () => loop(`l${this.labels++}`),
        ],
      );
    return Array.from({ length: 1 + this.below(2) }, statement).join('\n');
  }
}

const each = <T>(count: number, make: (at: number) => T): T[] => Array.from({ length: count }, (_, at) => make(at));
const IEEE = 'library ieee; use ieee.std_logic_1164.all; use ieee.numeric_std.all;';

function designOf(program: Program): string {
  const block = (at: number): string => `
    b${at} : block
      signal s : state := start;
    begin
      process (clk)
        variable v : state := start;
      begin
        if rising_edge(clk) then
          ${each(3, () => program.statements(2)).join('\n')}
          q(${at * 112 + 111} downto ${at * 112}) <= flat(v) & flat(s);
        end if;
      end process;
    end block;`;
  return `${IEEE}
    entity top is
      port (clk : in std_logic; a, b : in unsigned(7 downto 0); q : out unsigned(${PROCESSES * 112 - 1} downto 0) := (others => '0'));
    end;
    architecture rtl of top is
      type bytes is array (0 to 3) of unsigned(7 downto 0);
      type numbers is array (3 downto 0) of integer range 2 to 6;
      type state is record word : unsigned(7 downto 0); n : integer range -4 to 6; memory : bytes; counts : numbers; end record;
      constant start : state := (x"5a", -1, (x"01", x"f0", others => x"33"), (others => 3));
      constant k : integer := 1;
      function first(v : unsigned) return integer is
        alias bits : unsigned(1 to v'length) is v;
      begin
        for i in bits'range loop if bits(i) = '1' then return i; end if; end loop;
        return -2;
      end;
      function flat(r : state) return unsigned is
        variable bits : unsigned(55 downto 0) := (others => '0');
      begin
        bits(55 downto 44) := r.word & to_unsigned(r.n + 4, 4);
        for i in 0 to 3 loop bits(11 * i + 10 downto 11 * i) := r.memory(i) & to_unsigned(r.counts(i), 3); end loop;
        return bits;
      end;
    begin ${each(PROCESSES, block).join('')} end;`;
}

function simulateWithGhdl(design: string, a: string[], b: string[]): string[] {
  const cycles = a.map((_, at) => `a <= "${a[at]}"; b <= "${b[at]}"; cycle;`).join('\n');
  const bench = `${IEEE} use std.textio.all;
    entity bench is end;
    architecture run of bench is
      signal clk : std_logic := '0';
      signal a, b : unsigned(7 downto 0) := x"00";
      signal q : unsigned(${PROCESSES * 112 - 1} downto 0);
    begin
      u : entity work.top port map (clk, a, b, q);
      process
        procedure cycle is begin
          wait for 1 ns; write(output, to_string(q) & lf); clk <= '1'; wait for 1 ns; clk <= '0';
        end;
      begin ${cycles} wait; end process;
    end;`;
  const cwd = fs.mkdtempSync(path.join(os.tmpdir(), 'cofactor-'));
  try {
    fs.writeFileSync(path.join(cwd, 'all.vhd'), design + bench);
    const text = execFileSync('ghdl', ['-c', '--std=08', '-Wno-hide', 'all.vhd', '-r', 'bench'], {
      cwd,
      encoding: 'utf8',
    });
    return text.trim().split('\n');
  } finally {
    fs.rmSync(cwd, { recursive: true });
  }
}

test.each([1, 2, 3, 5, 7])('random processes run as in GHDL, seed %i', async (seed) => {
  const program = new Program(seed);
  const design = designOf(program);
  const [a, b] = each(2, () => each(CYCLES, () => program.bits(8)));
  expect((await outputs({ 'top.vhd': design }, { a, b })).q).toEqual(simulateWithGhdl(design, a, b));
});
