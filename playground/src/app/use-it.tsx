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
          <p>One line in your bundler's config puts this panel into your own app.</p>
          <ol>
            <li>
              In your clone of json-tracer, build the package.
              <pre>npm pack</pre>
            </li>
            <li>
              In your app, install it.
              <pre>npm install --save-dev path/to/json-tracer-*.tgz</pre>
            </li>
            <li>
              Add the plugin to <code>vite.config.ts</code>. There is one for webpack and for Next.js too.
              <pre>{"import jsonTracer from 'json-tracer/vite';\n\nplugins: [react(), jsonTracer()]"}</pre>
            </li>
            <li>Start the dev server, use your app, and click the Tracer button in its corner.</li>
          </ol>
        </Dialog>
      )}
    </>
  );
}
