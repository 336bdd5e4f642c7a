import {
  autocompletion,
  type Completion,
  type CompletionContext,
  type CompletionResult,
} from '@codemirror/autocomplete';
import { type Diagnostic, linter } from '@codemirror/lint';
import type { EditorState, Extension } from '@codemirror/state';
import { type EditorView, hoverTooltip, type Tooltip } from '@codemirror/view';
import { language, useTypeStatus } from '../language/client.ts';
import type { Description, Query } from '../language/service.ts';
import { useProject } from '../state/project.ts';

/** TypeScript's kinds of text, as the classes that colour the editor's own. */
const CLASSES: Readonly<Record<string, string>> = {
  keyword: 'code-keyword',
  stringLiteral: 'code-string',
  numericLiteral: 'code-number',
  interfaceName: 'code-type',
  className: 'code-type',
  aliasName: 'code-type',
  typeParameterName: 'code-type',
  functionName: 'code-function',
  methodName: 'code-function',
};

function render({ parts, documentation }: Description): HTMLElement {
  const element = (tag: string, textContent: string, className = ''): HTMLElement =>
    Object.assign(document.createElement(tag), { textContent, className });
  const code = element('code', '');
  code.append(...parts.map(({ text, kind }) => element('span', text, CLASSES[kind])));
  const prose = element('p', '');
  prose.append(...documentation.split('`').map((text, index) => (index % 2 ? element('code', text) : text)));
  const box = element('div', '', 'description');
  box.role = 'tooltip';
  box.append(code, ...(documentation ? [prose] : []));
  return box;
}

/** Errors, completions and hover types for `file`, from the language service. */
export function typescript(file: string): Extension {
  const queryAt = (state: EditorState, offset: number): Query => ({
    files: { ...useProject.getState().files, [file]: state.doc.toString() },
    file,
    offset,
  });

  async function check(view: EditorView): Promise<Diagnostic[]> {
    const { doc } = view.state;
    const errors = await language().errors(queryAt(view.state, 0));
    if (view.state.doc === doc) useTypeStatus.setState({ status: errors.length });
    const clamp = (offset: number): number => Math.min(offset, doc.length);
    return errors.map(({ from, to, message }) => ({ from: clamp(from), to: clamp(to), message, severity: 'error' }));
  }

  async function complete(context: CompletionContext): Promise<CompletionResult | null> {
    if (!context.explicit && !context.matchBefore(/[\w$.'"]/)) return null;
    const query = queryAt(context.state, context.pos);
    const { replace, suggestions } = await language().suggest(query);
    // After a closing quote there is nothing to suggest but every global.
    if (!context.explicit && context.matchBefore(/['"]/) && !suggestions.some(({ kind }) => kind === 'string'))
      return null;
    const options = suggestions.map(
      ({ name, rank }): Completion => ({
        label: name,
        boost: -rank,
        async info() {
          const description = await language().describeSuggestion(query, name);
          return description && description.parts.length > 1 ? render(description) : null;
        },
      }),
    );
    return { from: replace?.from ?? context.matchBefore(/[\w$]+/)?.from ?? context.pos, options, validFor: /^[\w$]*$/ };
  }

  async function hover(view: EditorView, offset: number): Promise<Tooltip | null> {
    const found = await language().describe(queryAt(view.state, offset));
    return found ? { pos: found.from, end: found.to, above: true, create: () => ({ dom: render(found) }) } : null;
  }

  return [
    linter(check, { delay: 300 }),
    autocompletion({ override: [complete], icons: false }),
    hoverTooltip(hover, { hideOnChange: true }),
  ];
}
