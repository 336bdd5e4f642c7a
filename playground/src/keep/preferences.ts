import * as v from 'valibot';

const KEY = 'json-tracer.playground.preferences';
const VERSION = 1;

/** Each field falls back on its own, and unknown ones are kept, so releases can share one record. */
const Fields = v.looseObject({
  version: v.fallback(v.number(), VERSION),
  theme: v.fallback(v.picklist(['system', 'light', 'dark']), 'system'),
  runsOnEdit: v.fallback(v.boolean(), false),
  showsGuide: v.fallback(v.boolean(), true),
  /** By the name of a split, the percentage that its first pane takes. */
  splits: v.fallback(v.record(v.string(), v.pipe(v.number(), v.gtValue(0), v.ltValue(100))), {}),
  /** The edited project whose run has begun and has not yet been heard from. */
  starting: v.fallback(v.string(), ''),
});
const Saved = v.pipe(v.string(), v.parseJson(), Fields);

/** The small settings that outlast a reload. */
export type Preferences = v.InferOutput<typeof Fields>;

/** The saved preferences, with defaults for whatever is missing or unreadable. */
export function loadPreferences(): Preferences {
  try {
    return v.parse(Saved, localStorage.getItem(KEY));
  } catch {
    return v.parse(Fields, {});
  }
}

/** Changes some preferences and leaves the others as they are saved, perhaps by another tab. */
export function savePreferences(changes: Partial<Preferences>): void {
  try {
    localStorage.setItem(KEY, JSON.stringify({ ...loadPreferences(), ...changes }));
  } catch {
    // Not worth a message: a failure to save edits has its own.
  }
}
