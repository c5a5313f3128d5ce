import { expect, it } from 'vitest'
import { focusEnd, VERSIONS } from '../../harness/browser.js'
import { contentOf, lastRenders, screenshot, useExample } from './session'

const open = useExample('production')
const TITLE = '[aria-label="Title of post 3"]'
const press = (page, label) => page.click(`.toolbar >> text=${label}`)

it('shows the same content in every version, at every step', async () => {
  const runs = []
  for (const version of VERSIONS) {
    const page = await open(`list/${version}`)
    const screens = [await contentOf(page)]
    for (const step of [
      () => press(page, 'Refetch'),
      () => focusEnd(page, TITLE).then(() => page.keyboard.type(' ok')),
      () => press(page, 'Rename user1'),
      () => page.selectOption('[aria-label=Order]', 'newest'),
      () => page.fill('[aria-label=Filter]', 'testing'),
      () => page.selectOption('[aria-label=Order]', 'title'),
    ]) {
      await step()
      screens.push(await contentOf(page))
    }
    runs.push(screens)
    await page.close()
  }
  const [plain, ...others] = runs
  expect(plain[0].text).toContain('10000 posts shown')
  expect(plain.at(-1).text).toContain('1429 posts shown')
  expect(plain[0].text).toContain('#guide: 5000')
  expect(plain.at(-1).text).toContain('user3: 15')
  expect(plain.at(-1).values).toContain('Notes on testing, part 3 ok')
  expect(new Set(plain.map((screen) => JSON.stringify(screen))).size).toBe(plain.length)
  for (const screens of others) expect(screens).toEqual(plain)
})

it('with sameref, renders only what an interaction changes', async () => {
  const page = await open('list/sameref')
  await press(page, 'Refetch')
  expect(await lastRenders(page)).toEqual({ PostRow: 1, PostView: 1 })
  await press(page, 'Rename user1')
  expect(await lastRenders(page)).toEqual({ PostRow: 100, PostView: 100 })
  await focusEnd(page, TITLE)
  await page.keyboard.type('x')
  expect(await lastRenders(page)).toEqual({ PostRow: 1, PostView: 1, Summary: 1, SummaryView: 1 })

  const readRenders = () => page.evaluate(() => window.readings.renders)
  const before = await readRenders()
  await page.waitForFunction((ticks) => window.readings.renders.Clock > ticks, before.Clock)
  expect(await readRenders()).toEqual({
    ...before,
    Clock: expect.any(Number),
    ClockView: expect.any(Number),
  })
  await expect
    .poll(() => page.textContent('#meter'))
    .toMatch(/Last interaction: 4 rendered, [\d.]+ ms/)
  await screenshot(page, 'list')
})

it('says that the inspector has nothing to show in a production build', async () => {
  const page = await open('checkout/sameref')
  await page.check('#show-inspector')
  expect(await page.textContent('aside')).toMatch(/nothing to show/)
})

const titlesOn = (page) =>
  page.$$eval('.group:first-of-type input', (fields) => fields.map((field) => field.value))

it.each(['sameref', 'reselect'])(
  'sorts by a column, deletes a row and adds up the rest, on %s',
  async (version) => {
    const page = await open(`list/${version}`)
    await page.fill('[aria-label=Filter]', 'FORMS, Part 99')
    expect(await page.textContent('.totals')).toBe('16 posts shown, 80 words, 398 letters')
    await page.click('[aria-label="Sort by title"]')
    const titles = await titlesOn(page)
    await page.click('[aria-label="Sort by title"]')
    expect(await titlesOn(page)).toEqual(titles.toReversed())
    await page.click('.group button')
    expect(await titlesOn(page)).toEqual(titles.toReversed().slice(1))
    expect(await page.textContent('.totals')).toBe('15 posts shown, 75 words, 373 letters')
    await screenshot(page, `list-sorted-${version}`)
    await page.setViewportSize({ width: 390, height: 700 })
    await screenshot(page, `list-narrow-${version}`)
  },
)

it('keeps the focus in a title that the list is sorted and filtered by, until the edit ends', async () => {
  const page = await open('list/sameref')
  await page.fill('[aria-label=Filter]', 'testing')
  await page.click('[aria-label="Sort by title"]')
  await page.focus(TITLE)
  await page.keyboard.press('Control+A')
  await page.keyboard.type('Zebra')
  expect(await page.evaluate(() => document.activeElement.value)).toBe('Zebra')
  await page.focus('[aria-label=Filter]')
  expect(await page.locator(TITLE).count()).toBe(0)
})

it('counts the renders of connected components too, which a fix then saves', async () => {
  const counts = []
  for (const version of ['flawed', 'fixed']) {
    const page = await open(`flaws/${version}`)
    await focusEnd(page, '.tasks input')
    await page.keyboard.type('x')
    counts.push((await lastRenders(page)).TagList)
  }
  expect(counts[0]).toBeGreaterThan(10)
  expect(counts[1]).toBeUndefined()
})
