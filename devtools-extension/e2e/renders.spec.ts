import { expect } from '@playwright/test';
import { bundle } from '../../testing/site.ts';
import { cells, showTab, embeddedTest as test, traced } from '../testing/panel.ts';

const CODE = `import 'json-tracer/react/hook';
  import { useState } from 'react';
  import { createRoot } from 'react-dom/client';
  import { traceBrowser } from 'json-tracer/browser';
  import { traceRenders } from 'json-tracer/react';
  ${traced('connect();')}
  traceRenders(t.zoom('react'));
  traceBrowser(t.zoom('browser'));
  const Badge = () => <b>Pro</b>;
  function Form() {
    const [saves, setSaves] = useState(0);
    function save() {
      t.span('save', () => { for (const end = performance.now() + 80; performance.now() < end; ); });
      setSaves(saves + 1);
    }
    return <button id="save" onClick={save}>{saves} saved <Badge /></button>;
  }
  createRoot(document.querySelector('main')).render(<Form />);`;

test('a hand-written trace has both views, and in a production build Renders says that it only counts', async ({
  page,
  inspect,
}) => {
  const script = await bundle(CODE, 'production');
  const send = (_, response) => response.writeHead(200, { 'content-type': 'text/javascript' }).end(script);
  const panel = await inspect('', { body: '<main></main>', routes: { '/app.js': send } });
  await page.waitForFunction(() => trace.snapshot().browser?.vitals?.FCP);
  await page.getByRole('button').click({ position: { x: 4, y: 4 } });

  await showTab(panel, 'Renders');
  await expect(cells(panel, 'Badge', 'Renders')).toHaveText(['1', '1', '1', 'only its parent']);
  await expect(panel.getByRole('note')).toContainText('React gives no timings');

  await showTab(panel, 'Interactions');
  await panel.getByRole('rowheader', { name: 'click button#save' }).click();
  await expect(panel.getByRole('region', { name: 'Functions' }).getByRole('listitem')).toHaveText([/^save 1 call/]);
});
