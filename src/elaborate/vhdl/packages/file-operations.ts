// The subprograms that every file type and every access type has [5.4.3, 5.5.2].
import { unsupported } from '../../../diagnostics/catalogue/common.js';
import { error } from '../../../diagnostics/diagnostic.js';
import type { Span } from '../../../diagnostics/source.js';
import { atEnd, locateFile, openFile, readFromFile } from '../execution/files.js';
import type { Frame } from '../execution/frame.js';
import { write } from '../execution/objects.js';
import { requireTarget, subprogramReadings } from '../expressions/calls.js';
import { typesOf, type Code } from '../expressions/reading.js';
import type { Parameter, Subprogram } from '../scopes/denotation.js';
import { known, textOf } from '../values/arrays.js';
import { BOOLEAN, CHARACTER, FILE_OPEN_KIND, FILE_OPEN_STATUS, STRING } from '../values/predefined.js';
import { NO_VALUE, type Type } from '../values/types.js';
import { asArray, asFile, NULL, type Value } from '../values/value.js';
import type { BuiltInPackage } from './built-in.js';

const NAME_ERROR = FILE_OPEN_STATUS.literals.indexOf('name_error');

type Run = (frame: Frame, actuals: readonly Code[], span: Span) => Value | void;

const input = (key: string, type: Type, hasDefault = false): Parameter => ({
  key,
  type,
  class: 'constant',
  mode: 'in',
  hasDefault,
});
const output = (key: string, type: Type): Parameter => ({
  key,
  type,
  class: 'variable',
  mode: 'out',
  hasDefault: false,
});

function assign(frame: Frame, target: Code, value: Value): void {
  write(frame.machine, requireTarget(target, 'variable').locate(frame), value, target.span);
}

const open: Run = (frame, [file, name, kind], span) => {
  const mode = kind ? Number(known(kind.evaluate(frame), 'the mode of a file', span)) : 0;
  openFile(
    frame.machine,
    asFile(file.evaluate(frame)),
    textOf(frame.machine, asArray(name.evaluate(frame))),
    mode,
    span,
  );
};

const openWithStatus: Run = (frame, [status, ...rest], span) => {
  const [, name, kind] = rest;
  const isMissing =
    !kind?.evaluate(frame) && locateFile(textOf(frame.machine, asArray(name.evaluate(frame))), span) === undefined;
  if (!isMissing) open(frame, rest, span);
  assign(frame, status, isMissing ? NAME_ERROR : 0);
};

/** As simulators store them: a character is a byte, and an integer four bytes, the lowest first. */
const readItem: Run = (frame, [file, value], span) => {
  const isCharacter = value.type === CHARACTER;
  if (!isCharacter && value.type.kind !== 'integer')
    throw error(unsupported(`reading a file of \`${value.type.name}\``), span);
  const bytes = readFromFile(frame.machine, asFile(file.evaluate(frame)), span, isCharacter ? 1 : 4);
  assign(frame, value, isCharacter ? bytes[0] : BigInt(bytes.readInt32LE()));
};

export function declareFileOperations(self: BuiltInPackage): void {
  /** Declares the subprogram for the type, of that class, which one of the arguments has. */
  const imply = <Kind extends 'file' | 'access'>(
    name: string,
    kind: Kind,
    profile: (type: Type & { kind: Kind }) => Parameter[],
    run: Run,
    result: Type = NO_VALUE,
  ): void =>
    self.intrinsic(name, (args, names, span) => {
      const types = args.flatMap((arg) => (arg.range || arg.isOpen ? [] : typesOf(arg.operand())));
      const type = types.find((each): each is Type & { kind: Kind } => each.kind === kind);
      if (!type) return [];
      const bind: Subprogram['bind'] = (actuals) => (frame) =>
        run(
          frame,
          actuals.filter((each) => each !== undefined),
          span,
        ) ?? NULL;
      const subprogram: Subprogram = { kind: 'subprogram', name, parameters: profile(type), result, bind };
      return subprogramReadings([subprogram], args, names, span).map((reading) => ({ ...reading, predefined: true }));
    });
  const opening = (type: Type): Parameter[] => [
    input('f', type),
    input('external_name', STRING.type),
    input('open_kind', FILE_OPEN_KIND, true),
  ];
  const alone = (type: Type): Parameter[] => [input('f', type)];
  imply('file_open', 'file', opening, open);
  imply('file_open', 'file', (type) => [output('status', FILE_OPEN_STATUS), ...opening(type)], openWithStatus);
  imply('file_close', 'file', alone, (frame, [file]) => void (asFile(file.evaluate(frame)).open = undefined));
  imply('flush', 'file', alone, () => undefined);
  imply(
    'endfile',
    'file',
    alone,
    (frame, [file], span) => Number(atEnd(frame.machine, asFile(file.evaluate(frame)), span)),
    BOOLEAN,
  );
  imply('read', 'file', (type) => [input('f', type), output('value', type.element)], readItem);
  imply(
    'write',
    'file',
    (type) => [input('f', type), input('value', type.element)],
    () => undefined,
  );
  imply(
    'deallocate',
    'access',
    (type) => [output('p', type)],
    (frame, [pointer]) => assign(frame, pointer, NULL),
  );
}
