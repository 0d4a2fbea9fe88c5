// Runs `cofactor check` with each engine, and ABC with each of its commands, on AIGER files with one safety property.
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { parseArgs } from 'node:util';
import { cofactor, geometricMean, isInstalled, measure, megabytes, printTable, ratio, seconds } from './measure.js';

const USAGE =
  'npm run bench -- engines FILES-OR-FOLDERS… [--limit SECONDS] [--tools auto,abc-pdr,…] [--every N] [--verbose]';

const ABC = 'berkeley-abc';
const ABC_COMMANDS = {
  'abc-pdr': 'pdr',
  'abc-bmc3': 'bmc3',
  'abc-reach': 'reach -B 5000000 -F 100000',
  'abc-dprove': 'dprove',
};
const ENGINES = ['auto', 'pdr', 'bmc', 'kind', 'bdd'];
const RIVALS = [
  ['auto', 'abc-pdr'],
  ['auto', 'abc-dprove'],
  ['pdr', 'abc-pdr'],
  ['bmc', 'abc-bmc3'],
  ['bdd', 'abc-reach'],
];
/** Below this, a ratio says more about start-up than about the engines. */
const HARD_SECONDS = 1;

function aigerFiles(where) {
  if (!fs.statSync(where).isDirectory()) return [path.resolve(where)];
  const names = fs.readdirSync(where, { recursive: true }).filter((name) => name.endsWith('.aig'));
  return names.sort().map((name) => path.resolve(where, name));
}

function abcVerdict({ stdout }) {
  if (/was asserted in frame|NOT EQUIVALENT|are not equivalent/.test(stdout)) return 'failed';
  return /Property proved|Networks are equivalent|proved unreachable after/.test(stdout) ? 'proved' : 'unknown';
}

function ourVerdict({ exitCode, timedOut }) {
  return timedOut ? 'unknown' : ({ 0: 'proved', 1: 'failed', 2: 'refused', 3: 'unknown' }[exitCode] ?? 'crashed');
}

/** Every tool is killed at the same wall time, start-up included. */
async function run(tool, file, limitSeconds, cwd) {
  const isOurs = ENGINES.includes(tool);
  const command = isOurs
    ? [...cofactor, 'check', file, '--engine', tool, '--json']
    : [ABC, '-c', `read "${file}"; fold; ${ABC_COMMANDS[tool]}`];
  const result = await measure(command, { limitSeconds, cwd });
  return { ...result, verdict: isOurs ? ourVerdict(result) : abcVerdict(result) };
}

const isSolved = ({ verdict }) => verdict === 'proved' || verdict === 'failed';

function printTotals(tools, problems) {
  const row = (tool) => {
    const runs = problems.map(({ results }) => results[tool]);
    const count = (verdict) => runs.filter((each) => each.verdict === verdict).length;
    const total = (figure) => seconds(runs.reduce((sum, each) => sum + each[figure], 0));
    const peak = megabytes(Math.max(...runs.map(({ peakBytes }) => peakBytes)));
    const solved = runs.filter(isSolved).length;
    return [
      tool,
      solved,
      ...['proved', 'failed', 'refused', 'crashed'].map(count),
      total('wallSeconds'),
      total('cpuSeconds'),
      peak,
    ];
  };
  printTable(
    [`${problems.length} problems`, 'solved', 'proved', 'failed', 'refused', 'crashed', 'wall', 'CPU', 'peak'],
    tools.map(row),
  );
}

/** Over the problems that either of the two solves. One that is not solved counts with the time limit. */
function printRivals(tools, problems) {
  const row = ([ours, theirs]) => {
    const pairs = problems.map(({ results }) => [results[ours], results[theirs]]).filter((pair) => pair.some(isSolved));
    const hard = pairs.filter(([, peer]) => peer.wallSeconds > HARD_SECONDS);
    const mean = (list, figure) => ratio(geometricMean(list.map(([own, peer]) => own[figure] / peer[figure])));
    const missedBy = (side) => pairs.filter((pair) => !isSolved(pair[side])).length;
    const means = [mean(pairs, 'wallSeconds'), hard.length, mean(hard, 'wallSeconds'), mean(hard, 'cpuSeconds')];
    return [`${ours} / ${theirs}`, missedBy(1), missedBy(0), ...means];
  };
  printTable(
    ['', 'only ours', 'only ABC', 'wall ratio', `ABC over ${HARD_SECONDS} s`, 'wall ratio there', 'CPU ratio there'],
    RIVALS.filter((pair) => pair.every((tool) => tools.includes(tool))).map(row),
  );
}

function describe({ file, results }) {
  const parts = Object.entries(results).map(([tool, each]) => `${tool} ${each.verdict} ${seconds(each.wallSeconds)}`);
  return `${path.basename(file)}: ${parts.join(', ')}`;
}

function isAmiss({ results }) {
  const verdicts = new Set(Object.values(results).map(({ verdict }) => verdict));
  return verdicts.has('crashed') || (verdicts.has('proved') && verdicts.has('failed'));
}

const known = [...ENGINES, ...(isInstalled(ABC) ? Object.keys(ABC_COMMANDS) : [])];
const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    limit: { type: 'string', default: '5' },
    tools: { type: 'string', default: known.join() },
    every: { type: 'string', default: '1' },
    verbose: { type: 'boolean', default: false },
  },
});
const tools = values.tools.split(',');
const files = positionals.flatMap(aigerFiles).filter((_, index) => index % Number(values.every) === 0);
if (files.length === 0 || !tools.every((tool) => known.includes(tool))) {
  console.log(`usage: ${USAGE}\ntools here: ${known.join(', ')}\n`);
  process.exit(process.argv.length > 2 ? 2 : 0);
}

const scratch = fs.mkdtempSync(path.join(os.tmpdir(), 'cofactor-bench-'));
const problems = [];
for (const file of files) {
  const results = {};
  for (const tool of tools) results[tool] = await run(tool, file, Number(values.limit), scratch);
  problems.push({ file, results });
  if (values.verbose) console.log(describe({ file, results }));
}
fs.rmSync(scratch, { recursive: true });

printTotals(tools, problems);
printRivals(tools, problems);
const amiss = problems.filter(isAmiss);
console.log(
  amiss.length > 0 ? `Crashes or conflicting verdicts:\n${amiss.map(describe).join('\n')}` : 'All verdicts agree.',
);
process.exitCode = amiss.length > 0 ? 1 : 0;
