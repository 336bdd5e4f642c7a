// Installs the same hook as the browser extension does.
import { initialize } from 'react-devtools-core';

initialize();
