// Messages about the evidence for verdicts: certificates, proof trees and exported queries.
import { message } from '../diagnostic.js';

export const noCertificate = message(
  'no-certificate',
  (name: string) => `no certificate for \`${name}\` was found within the limits; its verdict stands`,
);
export const safetyOnly = message('usage', (flag: string) => `${flag} takes only the proof of a safety property`);
export const severalWitnesses = message(
  'usage',
  (count: number) => `--witness takes a property with one goal, and this one has ${count}`,
);
export const noExplanation = message(
  'no-explanation',
  (name: string, reason: string) => `\`${name}\` gets no proof tree, as ${reason}`,
);
export const outsideCtlLive = message(
  'outside-ctl-live',
  (name: string, reason: string) => `\`${name}\` is outside CTL-Live: ${reason}`,
);
export const noBranchingProperty = message('no-properties', (top: string) => `\`${top}\` has no CTL assertion`);
