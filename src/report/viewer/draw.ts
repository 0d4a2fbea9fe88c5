// Paints the part of a waveform that is in view, so the cost follows the size of the window and not of the trace.
import { changeAt, digitsIn, textOf, type Radix, type Row } from './rows.js';

export const ROW_HEIGHT = 24;
const MARGIN = 3;
const CHARACTER_WIDTH = 7.3;

export interface View {
  readonly rows: readonly Row[];
  readonly cycles: number;
  readonly loopStart?: number;
  readonly isFailure: boolean;
  readonly radix: Radix;
  readonly cursor: number;
  /** Pixels for each cycle, and the pixels that are scrolled out of view. */
  readonly scale: number;
  readonly left: number;
  readonly top: number;
}

interface Stretch {
  readonly from: number;
  to: number;
  readonly digits: string;
  readonly idle: boolean;
}

/** The runs of cycles in which a row looks the same. */
function stretchesOf(row: Row, first: number, end: number): Stretch[] {
  const { changes, idle: marks } = row.wave;
  const stretches: Stretch[] = [];
  let change = changeAt(row.wave, first);
  let digits = digitsIn(row, change);
  for (let cycle = first; cycle < end; cycle++) {
    if (changes[change + 1]?.[0] === cycle) digits = digitsIn(row, ++change);
    const [last, idle] = [stretches.at(-1), marks?.[cycle] === '1'];
    if (last?.digits === digits && last.idle === idle) last.to++;
    else stretches.push({ from: cycle, to: cycle + 1, digits, idle });
  }
  return stretches;
}

class Painter {
  private readonly first: number;
  private readonly end: number;

  constructor(
    private readonly pen: CanvasRenderingContext2D,
    private readonly view: View,
    private readonly size: { width: number; height: number },
    private readonly colour: (name: string) => string,
  ) {
    this.first = Math.max(0, Math.floor(view.left / view.scale));
    this.end = Math.min(view.cycles, Math.ceil((view.left + size.width) / view.scale));
  }

  paint(): void {
    const { pen, view, size } = this;
    pen.font = '12px ui-monospace, Menlo, Consolas, monospace';
    pen.textBaseline = 'middle';
    pen.textAlign = 'center';
    this.marks(0, size.height);
    const firstRow = Math.floor(view.top / ROW_HEIGHT);
    view.rows
      .slice(firstRow, firstRow + Math.ceil(size.height / ROW_HEIGHT))
      .forEach((row, at) => this.row(row, (firstRow + at + 1) * ROW_HEIGHT - view.top));
    pen.fillStyle = this.colour('panel');
    pen.fillRect(0, 0, size.width, ROW_HEIGHT);
    this.marks(0, ROW_HEIGHT);
    this.ruler();
  }

  private x(cycle: number): number {
    return Math.round(cycle * this.view.scale - this.view.left) + 0.5;
  }

  private marks(top: number, height: number): void {
    const { cycles, loopStart, isFailure, cursor } = this.view;
    const band = (from: number, to: number, colour: string): void => {
      this.pen.fillStyle = this.colour(colour);
      this.pen.fillRect(this.x(from), top, Math.max(2, this.x(to) - this.x(from)), height);
    };
    band(loopStart ?? cycles - 1, cycles, loopStart !== undefined ? 'loop' : isFailure ? 'failure' : 'success');
    this.pen.strokeStyle = this.colour('accent');
    this.pen.strokeRect(
      this.x(cursor),
      top - 1,
      Math.max(1, this.x(cursor + 1) - this.x(cursor)),
      this.size.height + 2,
    );
  }

  private ruler(): void {
    const { pen, view } = this;
    const room = (String(view.cycles).length + 2) * CHARACTER_WIDTH;
    let step = 1;
    for (let at = 0; step * view.scale < room; at++) step *= at % 3 === 1 ? 2.5 : 2;
    for (let cycle = Math.ceil(this.first / step) * step; cycle < this.end; cycle += step) {
      pen.fillStyle = this.colour('grid');
      pen.fillRect(this.x(cycle) - 0.5, 0, 1, this.size.height);
      pen.fillStyle = this.colour('text');
      const label = cycle === view.loopStart && view.scale > 2 * room ? `↻ ${cycle}` : String(cycle);
      pen.fillText(label, this.x(cycle) + Math.max(view.scale, room) / 2, ROW_HEIGHT / 2);
    }
  }

  private row(row: Row, y: number): void {
    const [high, low] = [y + MARGIN + 0.5, y + ROW_HEIGHT - MARGIN - 0.5];
    const stretches = row.wave.isClock ? this.ticks() : stretchesOf(row, this.first, this.end);
    for (const idle of [true, false]) {
      this.pen.beginPath();
      this.pen.strokeStyle = this.colour(idle ? 'idle' : 'wave');
      this.pen.fillStyle = this.colour(idle ? 'idle' : 'text');
      stretches.forEach((stretch, at) => {
        if (stretch.idle !== idle) return;
        if (row.type.kind !== 'bit' || stretch.digits === 'x') return this.bus(row, stretch, high, low);
        const level = (digits: string): number => (digits === '1' ? high : low);
        this.pen.moveTo(this.x(stretch.from), level(stretches[Math.max(0, at - 1)].digits));
        for (const cycle of [stretch.from, stretch.to]) this.pen.lineTo(this.x(cycle), level(stretch.digits));
      });
      this.pen.stroke();
    }
  }

  private ticks(): Stretch[] {
    const length = 2 * (this.end - this.first);
    return Array.from({ length }, (_, at) => ({
      from: this.first + at / 2,
      to: this.first + (at + 1) / 2,
      digits: at % 2 ? '0' : '1',
      idle: false,
    }));
  }

  private bus({ type }: Row, { from, to, digits }: Stretch, high: number, low: number): void {
    const { pen } = this;
    const [left, right, middle] = [this.x(from), this.x(to), (high + low) / 2];
    const slope = Math.min(3, (right - left) / 2);
    if (right - left < 3) return pen.rect(left, high, right - left, low - high);
    for (const edge of [high, low]) {
      pen.moveTo(left, middle);
      pen.lineTo(left + slope, edge);
      pen.lineTo(right - slope, edge);
      pen.lineTo(right, middle);
    }
    const [start, end] = [Math.max(0, left), Math.min(this.size.width, right)];
    const room = Math.floor((end - start - 6) / CHARACTER_WIDTH);
    if (room < 1) return;
    const text = textOf(type, digits, this.view.radix);
    pen.fillText(text.length > room ? `${text.slice(0, room - 1)}…` : text, (start + end) / 2, middle);
  }
}

export function draw(canvas: HTMLCanvasElement, view: View): void {
  const size = { width: canvas.clientWidth, height: canvas.clientHeight };
  canvas.width = size.width * devicePixelRatio;
  canvas.height = size.height * devicePixelRatio;
  const pen = canvas.getContext('2d');
  if (!pen) return;
  pen.scale(devicePixelRatio, devicePixelRatio);
  const style = getComputedStyle(canvas);
  new Painter(pen, view, size, (name) => style.getPropertyValue(`--${name}`)).paint();
}
