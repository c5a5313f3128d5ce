import { readFileSync, writeFileSync } from 'node:fs'
import { expect, it, onTestFinished } from 'vitest'
import { focusEnd } from '../../harness/browser.js'
import { contentOf, screenshot, useExample } from './session'

const open = useExample('development')

const FLAWED = 'examples/app/flaws/flawed.tsx'
const FIELD = '[aria-label="Title of task-4901"]'

function placeOf(text) {
  const lines = readFileSync(FLAWED, 'utf8').split('\n')
  return `flaws/flawed.tsx:${lines.findIndex((line) => line.includes(text)) + 1}`
}

const findingsOn = (page) =>
  page.$$eval('.findings li', (cards) =>
    cards.map((card) =>
      ['button', 'small', '.fix'].map((part) => card.querySelector(part).textContent),
    ),
  )

const sumOf = (page, table, title) =>
  page.$eval(
    `table[aria-label=${table}]`,
    (table, title) => {
      const column = [...table.rows[0].cells].findIndex((cell) => cell.textContent === title)
      const cells = [...table.tBodies[0].rows].map((row) => row.cells[column].textContent)
      return cells.reduce((sum, text) => sum + Number(text.replaceAll(',', '')), 0)
    },
    title,
  )

/** Types, and lets the clock tick, with the inspector open. The flaws also cause warnings. */
async function useFlaws(version) {
  const page = await open(`flaws/${version}`, version === 'flawed' ? /^sameref: / : undefined)
  await page.check('#show-inspector')
  await focusEnd(page, FIELD)
  await page.keyboard.type(' and some more words', { delay: 30 })
  const seconds = Number(/(\d+) s/.exec(await page.textContent('.toolbar'))[1])
  await page.waitForSelector(`text=Open for ${seconds + 6} s`)
  return page
}

it('finds each flaw at its true place, and none once they are fixed', async () => {
  const flawed = await useFlaws('flawed')
  const finding = (name, line, fix) => [name, placeOf(line), expect.stringContaining(fix)]
  expect((await findingsOn(flawed)).sort()).toEqual([
    finding('connect(TagList)', '= connect(', 'Build it in a createStableSelector'),
    finding('selectOwned', 'const selectOwned', 'createGroupSelector'),
    finding('selectPinned', 'const selectPinned', 'only look a value up'),
    finding('selectProgress', 'const selectProgress', 'createStableSelector'),
    finding(
      'selectSorted',
      'const selectSorted',
      'createFilterSelector, and feed it to createSortSelector',
    ),
    finding('selectTask', 'const selectTask ', 'createItemSelector'),
    finding('selectTeamTotal', 'const selectTeamTotal', 'inputEqual'),
    finding('selectWords', 'const selectWords', 'useMemo'),
    finding('selectWords', 'const selectWords', 'createTotalSelector'),
    finding(
      expect.stringMatching(/^useSelector\(.* in Badge$/),
      '{ user, theme } =',
      'shallowEqual',
    ),
    finding(
      'useSelector(selectBoard) in Mine',
      '{ user, owners } =',
      "useSelectorFields(selector, ['user', 'owners'])",
    ),
  ])

  const measure = async (page) => ({
    content: await contentOf(page),
    renders: await sumOf(page, 'Hooks', 'Renders'),
    runs: await sumOf(page, 'Selectors', 'Runs'),
  })
  const before = await measure(flawed)
  await flawed.close()
  const fixed = await useFlaws('fixed')
  const after = await measure(fixed)
  console.log(
    `renders: ${before.renders} to ${after.renders}; runs: ${before.runs} to ${after.runs}`,
  )
  expect(await findingsOn(fixed)).toEqual([])
  expect(after.content).toEqual(before.content)
  expect(after.renders).toBeLessThan(before.renders / 20)
  expect(after.runs).toBeLessThan(before.runs / 10)
})

it('finds nothing on the list, gives no warning, and says what an action changed', async () => {
  const page = await open('list/sameref')
  await page.check('#show-inspector')
  await focusEnd(page, '[aria-label="Title of post 3"]')
  await page.keyboard.type('abcdef')
  await page.click('[role=tab]:has-text("Selectors")')
  await page.click('aside th button:text-is("selectRow")')
  expect(await page.textContent('aside [role=status]')).toMatch(
    /changed at state\.feed\.posts\.entities\["post-3"]\.title, from ".*abcde" to ".*abcdef".*\n.*feed\/retitled/,
  )
  expect(await findingsOn(page)).toEqual([])
  await screenshot(page, 'list-inspector')
})

it('leaves the layout alone, and works by keyboard, in light and dark, and on a phone', async () => {
  const page = await useFlaws('flawed')
  const layout = () => page.locator('main').boundingBox()
  const withPanel = await layout()
  const focused = () => page.evaluate(() => document.activeElement.textContent)

  const outline = '.findings li:has-text("in Mine") .outline'
  await page.click(outline)
  expect(await page.locator('.outlines div').count()).toBe(100)
  await screenshot(page, 'inspector-outlines')
  await page.click(outline)

  await page.focus('.findings button:text-is("selectSorted")')
  await page.keyboard.press('Enter')
  expect(await page.textContent('[role=status]')).toMatch(
    /^selectSorted.*state\.board\.tasks\[4901]\.title/,
  )
  const backgrounds = []
  for (const colorScheme of ['light', 'dark']) {
    await page.emulateMedia({ colorScheme })
    backgrounds.push(await page.$eval('.dock', (dock) => getComputedStyle(dock).backgroundColor))
    await screenshot(page, `inspector-${colorScheme}`)
  }
  expect(backgrounds[0]).not.toBe(backgrounds[1])
  await page.focus('g[aria-label$="in Next"]')
  await page.keyboard.press('Space')
  expect(await page.textContent('.detail h3')).toBe('useSelector(selectSorted) in Next')
  await page.click('[role=tab]:has-text("Hooks")')
  await screenshot(page, 'inspector-hooks')

  await page.keyboard.press('Escape')
  expect([await focused(), await layout()]).toEqual([
    expect.stringMatching(/^sameref ▲ \d/),
    withPanel,
  ])
  await page.keyboard.press('Enter')

  await page.setViewportSize({ width: 390, height: 800 })
  await page.emulateMedia({ colorScheme: 'light' })
  for (const [tab, target] of [['Selectors'], ['Findings'], ['Findings', '.findings button']]) {
    await page.click(`[role=tab]:has-text("${tab}")`)
    if (target) await page.click(target)
    await screenshot(page, `phone-${target ? 'detail' : tab}`)
    expect(await page.$eval('.dock', (dock) => dock.scrollWidth)).toBe(390)
  }
})

it("copies a finding's code and the report, and links to the editor", async () => {
  const page = await useFlaws('flawed')
  await page.context().grantPermissions(['clipboard-read', 'clipboard-write'])
  const card = page.locator('.findings li:has-text("in Mine")')
  const copied = async (button) => {
    await button.click()
    return page.evaluate(() => navigator.clipboard.readText())
  }
  expect(await copied(card.locator('.copy'))).toMatch(/^import .*useSelectorFields\(selectBoard/s)
  expect(await copied(page.locator('header .copy'))).toMatch(/^# sameref inspector/)
  expect(await card.locator('a').getAttribute('href')).toBe(
    `vscode://file${process.cwd()}/examples/app/${placeOf('{ user, owners } =')}`,
  )
  expect(await page.textContent('.dock')).not.toMatch(/`|\b1 renders/)
})

it('can be paused and reset, and marks findings whose components have left', async () => {
  const page = await useFlaws('flawed')
  await page.click('header button:text("Pause")')
  const paused = await page.textContent('.findings')
  await focusEnd(page, FIELD)
  await page.keyboard.type('more')
  await page.click('[role=tab]:has-text("Findings")')
  expect(await page.textContent('.findings')).toBe(paused)
  await page.click('header button:text("Resume")')

  await page.click('a:text("With the fixes")')
  await expect.poll(() => page.locator('.findings li:not(.unmounted)').count()).toBe(0)
  expect(await page.textContent('.findings li')).toContain('Unmounted')
  await page.click('header button:text("Reset")')
  expect(await page.textContent('.overview p')).toMatch(/^Too little is recorded yet/)
})

it('can be resized, lets the end of the page be reached, and has outlines follow', async () => {
  const page = await useFlaws('flawed')
  const boxOf = (selector) => page.locator(selector).first().boundingBox()
  const { height } = await boxOf('.dock')
  await page.press('[role=separator]', 'ArrowDown')
  expect((await boxOf('.dock')).height).toBe(height - 40)

  await page.click('.findings li:has-text("in Mine") .outline')
  await page.waitForSelector('.outlines div')
  // In one step, since each refresh replaces the boxes.
  const offset = () =>
    page.locator('.outlines').evaluate((layer) => {
      const [box, main] = [layer.firstChild, document.querySelector('main')]
      return box.getBoundingClientRect().y - main.getBoundingClientRect().y
    })
  const before = await offset()
  await page.evaluate(() => scrollTo(0, 1e6))
  await expect.poll(offset).toBeCloseTo(before, 0)
  const main = await boxOf('main')
  expect(main.y + main.height).toBeLessThanOrEqual((await boxOf('.dock')).y + 1)
})

it('clears the search on Escape, and keeps the focus on a phone', async () => {
  const page = await useFlaws('flawed')
  await page.fill('[aria-label=Search]', 'Mine')
  await page.keyboard.press('Escape')
  expect([await page.inputValue('[aria-label=Search]'), await page.isVisible('.dock')]).toEqual([
    '',
    true,
  ])
  await page.setViewportSize({ width: 390, height: 800 })
  const focused = () => page.evaluate(() => document.activeElement.textContent)
  await page.press('.findings button:text-is("selectSorted")', 'Enter')
  expect(await focused()).toBe('← Back')
  await page.keyboard.press('Enter')
  expect(await focused()).toBe('selectSorted')
})

it.each(['list/sameref', 'checkout/sameref', 'flaws/fixed'])('%s fits a phone', async (route) => {
  const page = await open(route)
  await page.setViewportSize({ width: 390, height: 800 })
  await screenshot(page, `phone-${route.split('/')[0]}`)
  expect(await page.$$eval('html, main', (parts) => parts.map((part) => part.scrollWidth))).toEqual(
    [390, 390],
  )
})

it('keeps one row for a selector through a hot reload, at its new line', async () => {
  const source = readFileSync(FLAWED, 'utf8')
  onTestFinished(() => writeFileSync(FLAWED, source))
  const page = await open('flaws/flawed', /^sameref: /)
  await page.check('#show-inspector')
  const places = () =>
    page.$$eval('th:has(button:text-is("selectPinned")) small', (cells) =>
      cells.map((cell) => cell.textContent),
    )
  await expect.poll(places).toEqual([placeOf('const selectPinned')])
  writeFileSync(FLAWED, `\n\n${source}`)
  await expect.poll(places).toEqual([placeOf('const selectPinned')])
})
