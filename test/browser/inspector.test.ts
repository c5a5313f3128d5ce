import { fileURLToPath } from 'node:url'
import { buildSync } from 'esbuild'
import { expect, it } from 'vitest'
import { focusEnd } from '../../harness/browser.js'
import { screenshot, useExample } from './session'

const open = useExample('development')

it('opens beside the app on the development server, which gives no warning', async () => {
  const page = await open('list/sameref')
  await page.check('#show-inspector')
  await focusEnd(page, '[aria-label="Title of post 3"]')
  await page.keyboard.type('x')
  await page.click('aside th button:text("selectRow")')
  expect(await page.textContent('aside [role=status]')).toContain(
    'changed at state.feed.posts[3].title',
  )
  await screenshot(page, 'list-inspector')
})

it('works by keyboard, in light and dark', async () => {
  const page = await open('checkout/sameref')
  const entry = fileURLToPath(new URL('slow-selector.js', import.meta.url))
  const [bundle] = buildSync({ entryPoints: [entry], bundle: true, write: false }).outputFiles
  await page.goto('about:blank')
  await page.setViewportSize({ width: 660, height: 600 })
  await page.addScriptTag({ content: bundle.text })
  await page.waitForSelector('tr.wasteful')

  const focused = () => page.evaluate(() => document.activeElement.textContent)
  for (let presses = 0; presses < 5 && (await focused()) !== 'selectPage'; presses++)
    await page.keyboard.press('Tab')
  await page.keyboard.press('Enter')
  expect(await page.textContent('[role=status]')).toMatch(
    /^selectPage.*\nselectOpenIds.*state\.todos\[3\]\.text.*\nFix: selectOpenIds/,
  )

  const panel = page.locator('.sameref-inspector')
  const backgrounds = []
  for (const colorScheme of ['light', 'dark']) {
    await page.emulateMedia({ colorScheme })
    backgrounds.push(await panel.evaluate((element) => getComputedStyle(element).backgroundColor))
    await screenshot(panel, `inspector-${colorScheme}`)
  }
  expect(backgrounds[0]).not.toBe(backgrounds[1])

  await page.focus('g[aria-label=selectOpenCount]')
  await page.keyboard.press('Space')
  expect(await page.textContent('[role=status]')).toMatch(/^selectOpenCount/)
})
