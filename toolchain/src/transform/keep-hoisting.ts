import type { Function as DeclaredFunction, Node } from '@oxc-project/types';
import type { Editor } from './editor.ts';
import type { Scope } from './survey.ts';
import { boundNames, statementsOf } from './syntax.ts';

/**
 * In a body, a function declaration is a `var`; in the `try` block that we put around it, it is a `let`. Where its name
 * is declared twice that would show, so it becomes `var name = function () {}`, moved up to `start`.
 */
export function keepHoisting(editor: Editor, scope: Scope, start: number): void {
  const { node } = scope.path;
  const declarations = statementsOf(node).flatMap(functionDeclaration);
  if (!declarations.length) return;

  const counts = new Map<string, number>();
  const names = [...scope.hoistedNames, ...node.params.flatMap(boundNames), 'arguments'];
  for (const name of [...names, ...declarations.flatMap(({ id }) => boundNames(id))]) {
    counts.set(name, (counts.get(name) ?? 0) + 1);
  }

  let to = start;
  for (const declaration of declarations) {
    const { id } = declaration;
    if (!id || (counts.get(id.name) === 1 && !scope.hasEval)) continue;
    editor.after(declaration.start, ';');
    editor.before(declaration.start, `var ${editor.code.slice(id.start, id.end)}=`);
    editor.blank(id);
    editor.after(declaration.end, ';');
    if (declaration.start === to) to = declaration.end;
    else editor.move(declaration, to);
  }
}

function functionDeclaration(statement: Node): DeclaredFunction[] {
  if (statement.type === 'LabeledStatement') return functionDeclaration(statement.body);
  return statement.type === 'FunctionDeclaration' ? [statement] : [];
}
