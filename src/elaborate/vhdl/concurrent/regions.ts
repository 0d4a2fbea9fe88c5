// Concurrent regions and their statements [11].
import type { ConcurrentStatement, Declaration, Region } from '../../../hdl/vhdl/syntax.js';
import { declareAll } from '../declarations/declarations.js';
import { once, type Action } from '../execution/frame.js';
import { analyseDirective, asDirective } from '../psl/directives.js';
import { isPslDeclaration } from '../psl/scope.js';
import type { Names } from '../scopes/names.js';
import { analyseBlock, analyseGenerate } from './generate.js';
import { analyseInstance } from './instances.js';
import { analyseEquivalentProcess, analyseProcess } from './processes.js';

function analyseConcurrent(statement: Exclude<ConcurrentStatement, Declaration>, names: Names): Action {
  switch (statement.kind) {
    case 'process':
      return analyseProcess(statement, names);
    case 'procedure-call': {
      const { label, call: name, span } = statement;
      const isComponent = label && name.kind === 'name' && names.lookUp(name).at(0)?.kind === 'component';
      if (!isComponent) return analyseEquivalentProcess(statement, names);
      return analyseInstance(
        { kind: 'instance', label, unit: { kind: 'component', name, span }, genericMap: [], portMap: [], span },
        names,
      );
    }
    case 'signal-assignment':
      return analyseEquivalentProcess(statement, names);
    case 'assert': {
      const directive = asDirective(statement, names);
      return directive ? analyseDirective(directive, names) : analyseEquivalentProcess(statement, names);
    }
    case 'instance':
      return analyseInstance(statement, names);
    case 'block':
      return analyseBlock(statement, names);
    case 'for-generate':
    case 'if-generate':
    case 'case-generate':
      return analyseGenerate(statement, names);
    case 'psl-directive':
      return analyseDirective(statement, names);
  }
}

/** Enters the region's declarations in `names`. An error in one declaration or statement does not stop the others. */
export function analyseRegion(region: Region, names: Names): Action {
  const declarations = declareAll([...region.declarations, ...region.statements.filter(isPslDeclaration)], names);
  const statements = region.statements
    .filter((each) => !isPslDeclaration(each))
    .map((statement): Action => {
      const action = once(() => analyseConcurrent(statement, names));
      return (frame) => action()(frame);
    });
  const actions = [...declarations, ...statements];
  return (frame) => {
    for (const action of actions) frame.machine.attempt(() => action(frame));
  };
}
