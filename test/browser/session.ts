import { afterAll, afterEach, beforeAll, expect } from 'vitest'
import { launchBrowser, openExample, serveExample } from '../../harness/browser.js'

/** Gives a function that opens a page of the example app. A page that throws or warns fails its test,
 * unless that is `expected`. */
export function useExample(mode) {
  let browser, server
  const opened = []
  beforeAll(async () => {
    browser = await launchBrowser()
    server = await serveExample(mode)
  })
  afterEach(async () => {
    const pages = opened.splice(0)
    for (const { page } of pages) await page.close()
    expect(
      pages.flatMap(({ problems, expected }) => problems.filter((text) => !expected?.test(text))),
    ).toEqual([])
  })
  afterAll(() => Promise.all([browser?.close(), server?.close()]))
  return async (route, expected) => {
    opened.push({ ...(await openExample(browser, server, route)), expected })
    return opened.at(-1).page
  }
}

/** All that the page shows, but for the clock. */
export const contentOf = (page) =>
  page.$eval('main', (main) => ({
    text: main.textContent.replace(/Open for \d+ s/, ''),
    values: [...main.querySelectorAll('input, textarea')]
      .map((field) => `${field.value} ${field.ariaInvalid}`)
      .join('\n'),
  }))

export const lastRenders = (page) =>
  page.evaluate(() => window.readings.interactions.at(-1).renders)

/** Saves a picture when SCREENSHOTS names a folder. */
export async function screenshot(target, name) {
  if (process.env.SCREENSHOTS)
    await target.screenshot({ path: `${process.env.SCREENSHOTS}/${name}.png` })
}
