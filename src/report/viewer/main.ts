// The script of the HTML report.
import { decodeData, type PageProperty } from '../html/data.js';
import { element, fill } from './dom.js';
import { SourcePane } from './source.js';
import { titleOf, verdictList } from './verdicts.js';
import { WaveformPane } from './waveform.js';

const data = decodeData(document.getElementById('data')?.textContent ?? '');
const main = element('main');

function show(property: PageProperty): void {
  const { result, remark, time, trace } = property;
  const remarks = [
    remark,
    result.engine && `by ${result.engine}`,
    time.step === 'change' && 'a cycle is any change of the inputs',
  ];
  const heading = element(
    'header',
    {},
    element('span', { className: `status ${result.status}` }, result.status),
    element('h2', {}, titleOf(property)),
    element('span', { className: 'hint' }, remarks.filter(Boolean).join(' · ')),
  );
  const source = new SourcePane(data, trace);
  const waveform =
    trace &&
    new WaveformPane(trace, result, data.types, {
      onCursor: (cycle, radix) => source.setCursor(cycle, radix),
      onPick: (wave) => wave.source && source.show(wave.source, wave),
    });
  if (result.source) source.show(result.source, trace?.waves[0]);
  fill(main, [
    heading,
    element(
      'div',
      { className: 'panes' },
      ...(waveform ? [waveform.root] : []),
      ...(result.source ? [source.root] : []),
    ),
  ]);
}

document.title = `${data.title} · cofactor`;
document.body.append(verdictList(data, show), main);
