import { type ReactElement, useState } from 'react';
import { Button } from './button.tsx';
import { Dialog } from './dialog.tsx';

export function UseIt(): ReactElement {
  const [isOpen, setOpen] = useState(false);
  return (
    <>
      <Button look="outlined" onClick={() => setOpen(true)}>
        Install
      </Button>
      {isOpen && (
        <Dialog title="Trace your own app" onClose={() => setOpen(false)}>
          <p>The panel on this page is the one that the extension adds to Chrome DevTools.</p>
          <ol>
            <li>
              In your clone of json-tracer, build the package.
              <pre>npm pack</pre>
            </li>
            <li>
              In your app, install it and ask where the extension is.
              <pre>{'npm install path/to/json-tracer-*.tgz\nnpx json-tracer extension'}</pre>
            </li>
            <li>
              At <code>chrome://extensions</code>, switch on Developer mode and load that folder unpacked.
            </li>
            <li>Paste in any example from here, open DevTools and choose the Tracer tab.</li>
          </ol>
        </Dialog>
      )}
    </>
  );
}
