export { previewError, previewValue } from './preview.js';
export { HIDDEN, hideSecretsIn, isSecretName, typedPasswords } from './secrets.js';
