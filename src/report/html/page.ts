import { createHash } from 'node:crypto';
import fs from 'node:fs';
import { createRequire } from 'node:module';
import { useSite, type Span } from '../../diagnostics/source.js';
import type { FiniteType } from '../../types-to-bdd/type.js';
import { placeOf, type CheckReport, type PropertyResult, type Wave, type Waveform } from '../result.js';
import { remarkOf } from '../terminal.js';
import { encodeData, type PageData, type PageTrace, type PageWave } from './data.js';

const asset = (name: string): string =>
  fs.readFileSync(createRequire(import.meta.url).resolve(`#viewer/${name}`), 'utf8');

/** Gathers traces as verdicts come, keeping only their changes, and then writes one page that needs no network. */
export class HtmlReport {
  private readonly traces = new Map<string, PageTrace>();
  private readonly types: FiniteType[] = [];
  private readonly typeNumbers = new Map<string, number>();
  private readonly sources = new Map<string, string>();

  add(
    task: string | undefined,
    { name }: PropertyResult,
    span: Span | undefined,
    waveform: Waveform | undefined,
  ): void {
    this.keepSource(span);
    if (!waveform) return;
    const { cycles, relevant } = waveform;
    const waves = [...new Set([...relevant, ...waveform.waves])].map((wave) => this.pageWave(wave));
    this.traces.set(JSON.stringify([task, name]), { cycles, waves, relevantCount: relevant.length });
  }

  render(reports: readonly CheckReport[]): string {
    const data: PageData = {
      title: [...new Set(reports.map(({ top }) => top))].join(', '),
      properties: reports.flatMap(({ properties, task, time }) =>
        properties.map((result) => ({
          result,
          task,
          time,
          remark: remarkOf(result),
          trace: this.traces.get(JSON.stringify([task, result.name])),
        })),
      ),
      warnings: reports.flatMap(({ warnings }) => warnings),
      types: this.types,
      sources: this.sources,
    };
    const script = asset('main.js');
    const policy = `default-src 'none'; style-src 'unsafe-inline'; script-src 'sha256-${createHash('sha256').update(script).digest('base64')}'`;
    return `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="${policy}">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>cofactor</title>
<style>${asset('style.css')}</style>
</head>
<body>
<noscript>This report needs JavaScript.</noscript>
<script type="application/json" id="data">${encodeData(data)}</script>
<script>${script}</script>
</body>
</html>
`;
  }

  private keepSource(span: Span | undefined): void {
    if (span) this.sources.set(useSite(span).file.path, useSite(span).file.text);
  }

  private pageWave({ path, type, values, isClock, idle, span }: Wave): PageWave {
    this.keepSource(span);
    const key = encodeData(type);
    const number = this.typeNumbers.get(key) ?? this.types.push(type) - 1;
    this.typeNumbers.set(key, number);
    const changes = values.flatMap((digits, cycle) => (digits === values[cycle - 1] ? [] : [[cycle, digits] as const]));
    const place = placeOf(span);
    return {
      path,
      type: number,
      changes,
      isClock,
      idle: idle?.map(Number).join(''),
      source: place && { file: place.file, line: place.line },
    };
  }
}
