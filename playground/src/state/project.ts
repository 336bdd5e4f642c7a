import { create } from 'zustand';
import { entryOf, type Files, type Place } from '../compile/program.ts';
import { EXAMPLES, type Example } from '../examples.ts';
import { editsKey, loadEdits, saveEdits } from '../keep/saved-edits.ts';
import { setNotice, useNotice } from './notice.ts';

/** An example, or the code from a share link. */
export type Project = Example | { readonly id: string; readonly files: Files };

interface ProjectState {
  readonly project: Project;
  /** The project's files with the user's edits. */
  readonly files: Files;
  /** The one in the editor. */
  readonly file: string;
  /** Where the editor should put the cursor next. */
  readonly target: Place | undefined;
}

export const useProject = create<ProjectState>(() => ({
  project: EXAMPLES[0],
  files: {},
  file: '',
  target: undefined,
}));

/** Edits that storage refused, by project. They last as long as the page. */
const unsaved = new Map<string, Files>();

export function isExample(project: Project): project is Example {
  return 'title' in project;
}

export function isEdited({ project, files }: ProjectState): boolean {
  return Object.keys({ ...project.files, ...files }).some((name) => files[name] !== project.files[name]);
}

function savedFilesOf({ id }: Project): Files | undefined {
  try {
    const { files, message } = loadEdits(localStorage, id);
    if (message) setNotice({ tone: 'error', text: message });
    return files;
  } catch {
    // Where storage is off nothing was saved. The first edit says so.
    return undefined;
  }
}

export function openProject(project: Project): void {
  const files = unsaved.get(project.id) ?? savedFilesOf(project) ?? project.files;
  useProject.setState({ project, files, file: entryOf(files) ?? '', target: undefined });
}

function showFiles(files: Files): void {
  useProject.setState(({ file }) => ({ files, file: Object.hasOwn(files, file) ? file : (entryOf(files) ?? '') }));
}

/** Takes over what another tab saves for the open project, which the next edit here would otherwise overwrite. */
export function followOtherTabs(): void {
  addEventListener('storage', ({ key }) => {
    const { project } = useProject.getState();
    if (key === editsKey(project.id) && !unsaved.has(project.id)) showFiles(savedFilesOf(project) ?? project.files);
  });
}

/** Every change is saved at once, so nothing that the code later does can lose it. */
function setFiles(files: Files): void {
  showFiles(files);
  const state = useProject.getState();
  const { id } = state.project;
  try {
    saveEdits(localStorage, id, isEdited(state) ? files : undefined);
    if (unsaved.delete(id)) setNotice(undefined);
  } catch (error) {
    unsaved.set(id, files);
    const cause = (error as Error).name === 'QuotaExceededError' ? 'is full' : 'is switched off';
    setNotice({
      tone: 'error',
      text: `Your edits are not being saved: this browser's storage ${cause}. Use Share to keep them in a link.`,
    });
  }
}

export function editFile(text: string): void {
  const { files, file } = useProject.getState();
  // Undoing a restore now would lose this edit.
  if (useNotice.getState().notice?.action) setNotice(undefined);
  setFiles({ ...files, [file]: text });
}

/** Goes back to the project's own files, and offers to undo that. `onChange` is called after either. */
export function restoreOriginal(onChange: () => void): void {
  const { project, files } = useProject.getState();
  const change = (to: Files): void => {
    setFiles(to);
    onChange();
  };
  const undo = (): void => {
    setNotice(undefined);
    change(files);
  };
  setNotice({ tone: 'info', text: 'The original code is back.', action: { label: 'Undo', perform: undo } });
  change(project.files);
}

export function showFile(file: string): void {
  useProject.setState({ file });
}

export function showPlace(place: Place): void {
  if (Object.hasOwn(useProject.getState().files, place.file)) useProject.setState({ file: place.file, target: place });
}
