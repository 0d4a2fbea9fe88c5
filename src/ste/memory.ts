// A memory is a wide word, of which a run touches few elements. So a write is only noted on top of the word before it,
// and a read at a known index looks through the notes. Only a read at an index with X in it needs every cell.
import { BitWords } from '../types-to-bdd/bit-words.js';
import type { WritePort } from '../types-to-bdd/words.js';
import { HIGH, isExact, unknownBits, type Bits, type DualRail, type Rails } from './rails.js';

export type Change =
  | ({ readonly kind: 'write' } & WritePort<Bits>)
  /** The antecedent adds `value` to what is known of the element at an `index` without X. */
  | { readonly kind: 'join'; readonly index: Bits; readonly value: Bits };

interface Layer {
  readonly below: Word;
  readonly change: Change;
}

/** A layer gives way to its bits once something has asked for all of them. */
export interface Word {
  content: Bits | Layer;
}

export class Memories {
  readonly words: BitWords<Rails>;

  constructor(private readonly gates: DualRail) {
    this.words = new BitWords(gates);
  }

  bitsOf(word: Word): Bits {
    if (!('change' in word.content)) return word.content;
    const { bits, changes } = this.unstack(word, () => true);
    const whole = changes.reduceRight((below, change) => this.apply(below, change), bits);
    return (word.content = this.gates.keep(whole));
  }

  /** The same bits as `BitWords.read` gives of the whole word. An index of no bits reads the lowest element. */
  read(word: Word, index: Bits, width: number): Bits {
    const { words, gates } = this;
    const isKnown = index.every(isExact);
    const { bits, changes } = this.unstack(word, ({ value }) => isKnown && value.length === width);
    const inRange = words.below(index, BigInt(Math.floor(bits.length / width)));
    return changes.reduceRight(
      (below, change) => {
        const indexWidth = Math.max(index.length, change.index.length);
        const [hit] = words.and(
          inRange,
          words.eq(words.resize(index, indexWidth), words.resize(change.index, indexWidth)),
        );
        if (change.kind === 'join')
          return below.map((bit, at) => gates.join(bit, gates.when(hit.one, change.value[at])));
        const enabled = gates.and(hit, change.enable[0]);
        return below.map((bit, at) => gates.ite(gates.and(enabled, change.mask[at]), change.value[at], bit));
      },
      words.read(bits, index, width),
    );
  }

  /** The changes from the top down for as long as they are wanted, and the bits under them. */
  private unstack(top: Word, isWanted: (change: Change) => boolean): { bits: Bits; changes: Change[] } {
    const changes: Change[] = [];
    let word = top;
    for (; 'change' in word.content && isWanted(word.content.change); word = word.content.below)
      changes.push(word.content.change);
    return { bits: this.bitsOf(word), changes };
  }

  private apply(bits: Bits, change: Change): Bits {
    const { words, gates } = this;
    if (change.kind === 'write') return words.write(bits, change);
    const added = words.write(unknownBits(bits.length), {
      ...change,
      mask: words.ones(change.value.length),
      enable: [HIGH],
    });
    return bits.map((bit, at) => gates.join(bit, added[at]));
  }
}
