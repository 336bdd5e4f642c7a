// `json-tracer/react/hook`: imported for this effect alone, before react-dom.
import { installHook } from './global-hook.js';

installHook();
