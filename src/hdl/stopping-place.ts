import path from 'node:path';
import { InputError } from '../diagnostics/diagnostic.js';
import { useSite } from '../diagnostics/source.js';

/** Unlike elaboration, parsing ends at the first error, and the user should not take it for the only one. */
export function withStoppingPlace(thrown: unknown): unknown {
  const span = thrown instanceof InputError ? thrown.diagnostics[0].span : undefined;
  if (!(thrown instanceof InputError) || !span) return thrown;
  const { file, start } = useSite(span);
  return thrown.withNote({
    text: `nothing after ${path.basename(file.path)} line ${file.position(start).line} was parsed`,
  });
}
