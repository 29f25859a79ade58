/** Handles, menus and the room that the view gets. */
import { expect, MODEL, numbersIn, SHARED, test } from './support/editor';

/** Moves the pointer across the view until it is over a handle. */
async function handlePlace(page, handle) {
  const view = page.locator('.viewport');
  return view.evaluate((element, wanted) => {
    const { left, top, width, height } = element.getBoundingClientRect();
    for (let y = top; y < top + height; y += 8)
      for (let x = left; x < left + width; x += 8) {
        element.dispatchEvent(new PointerEvent('pointermove', { clientX: x, clientY: y, bubbles: true }));
        if (element.dataset.grab === wanted) return { x, y, middleX: left + width / 2, middleY: top + height / 2 };
      }
    return undefined;
  }, handle);
}

test('handles turn and scale the selection about its middle', async ({ editor, page }) => {
  await editor.open({ ...SHARED, 'layout.txt': '-50 0\n50 0\n0 200\n0 -200\n' });
  await editor.row('station 0').click();
  await editor.row('station 1').click({ modifiers: ['Shift'] });
  const dragTo = async (handle, place) => {
    const { x, y, middleX, middleY } = await handlePlace(page, handle);
    const [dx, dy] = place(x - middleX, y - middleY);
    await page.keyboard.down('Shift');
    await page.mouse.move(x, y);
    await page.mouse.down();
    await page.mouse.move(middleX + dx, middleY + dy, { steps: 4 });
    await page.mouse.up();
    await page.keyboard.up('Shift');
  };
  await dragTo('turn', (x, y) => [y, -x]);
  await dragTo('scale', (x, y) => [2 * x, 2 * y]);
  expect(numbersIn((await editor.exported())['layout.txt'])).toEqual([
    [0, -100],
    [0, 100],
    [0, 200],
    [0, -200],
  ]);
});

test('the context menu acts on the row under the pointer, and the read-out forgets a deleted one', async ({
  editor,
  page,
}) => {
  await editor.open({ ...SHARED, 'layout.txt': '-500 0\n0 0\n500 0\n250 0\n' });
  await editor.row('station 0').click();
  await editor.row('station 3').click({ button: 'right' });
  await page.getByRole('menuitem', { name: /^Delete/ }).click();
  await page.locator('.viewport').click({ button: 'right' });
  await expect(editor.row('station 1')).toHaveAttribute('aria-selected', 'true');
  await page.keyboard.press('Escape');
  await page.locator('.viewport').hover();
  await expect(page.locator('.readout')).toContainText('station 1');
  await page.keyboard.press('Delete');
  await expect(page.locator('.readout')).not.toContainText('station');
  expect((await editor.exported())['layout.txt']).toBe('-500 0\n500 0\n');
});

test('on a wide screen the beam stands beside the view, and either can take the window', async ({ editor, page }) => {
  await page.setViewportSize({ width: 1920, height: 1080 });
  await editor.open();
  await editor.tab('Beam');
  const sizeOf = (selector) => page.locator(selector).boundingBox();
  await expect.poll(async () => (await sizeOf('.viewport')).height).toBeGreaterThan(900);
  await editor.button('Enlarge the panel').click();
  expect((await sizeOf('.dock')).width).toBe(1920);
  await editor.button('Restore the view').click();
  await editor.button('Enlarge the view').click();
  expect((await sizeOf('.viewport')).width).toBe(1920);
});

test('switching off gives its count', async ({ editor, page }) => {
  await editor.open({ ...SHARED, 'station/tile/layout.txt': '0 0\n0.1 0\n' });
  await editor.tool('Switch off elements', { Share: 50 });
  await expect(page.getByText('Switched off 9 elements.')).toBeVisible();
  expect(
    Object.entries(await editor.exported())
      .filter(([path]) => path.endsWith('gain_phase.txt'))
      .flatMap(([, text]) => numbersIn(text).flat())
      .filter((gain) => gain === 0),
  ).toHaveLength(9);
});

test('the text editor marks problems in its margin, and replaces text', async ({ editor, page }) => {
  await editor.open({ ...MODEL, 'layout.txt': '0 0\n100 0\n1O0 80\n' });
  await editor.tab('Files');
  await page.getByRole('option', { name: 'layout.txt', exact: true }).click();
  await expect(editor.field('Text of layout.txt')).toBeFocused();
  await expect(page.locator('.cm-lint-marker-error')).toHaveCount(1);
  await editor.button('Find and replace').click();
  await editor.field('Find').pressSequentially('1O0');
  await editor.field('Replace').pressSequentially('100');
  await editor.button('replace all').click();
  await editor.button('Apply text').click();
  expect((await editor.exported())['layout.txt']).toBe('0 0\n100 0\n100 80\n');
});
