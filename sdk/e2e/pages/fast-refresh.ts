import Refresh from 'react-refresh/runtime';

Refresh.injectIntoGlobalHook(window);
