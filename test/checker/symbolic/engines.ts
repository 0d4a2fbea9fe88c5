import type { Engine } from '../../../src/checker/engine.js';
import { DEFAULT_TUNING, type Tuning } from '../../../src/checker/symbolic/encoding.js';
import { createBddEngine } from '../../../src/checker/symbolic/engine.js';

/** Makes a small machine meet what a large one does: cut points, many clusters, lazy images, collection and sifting. */
const CRAMPED: Tuning = { cutSize: 2, clusterSize: 6, reorderAt: 10, lazyFrom: 0 };

/** Each direction alone, as the first search to finish hides the other. */
export const ENGINES: [string, Engine][] = [
  ['forward search', createBddEngine(DEFAULT_TUNING, ['forward'])],
  ['backward search', createBddEngine(DEFAULT_TUNING, ['backward'])],
  ['cramped forward search', createBddEngine(CRAMPED, ['forward'])],
  ['cramped backward search', createBddEngine(CRAMPED, ['backward'])],
];
