import { expect } from '@playwright/test';

/**
 * Finds a row of Functions by the filter, and gives it to `use`. The table draws only the rows in view and ranks them
 * by measured time, so without the filter a quick function may or may not be drawn.
 */
export async function findFunction(panel, name: string, use = async (_row) => {}) {
  const filter = panel.getByRole('searchbox');
  const row = panel.getByRole('treegrid', { name: 'Functions' }).locator(`tr:has(th [title="${name}"])`);
  await filter.fill(name);
  await expect(row).toBeVisible();
  await use(row);
  await filter.clear();
}
