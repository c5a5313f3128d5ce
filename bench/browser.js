// npm run bench:browser -- [--save]
import { focusEnd, launchBrowser, openExample, serveExample } from '../harness/browser.js'
import { median } from './measure.js'
import { saveResults } from './results.js'
import { browserTable } from './tables.js'

const THROTTLING = 4
const WARM_UP = 5
const KEYSTROKES = 30
const PAUSE_MS = 100
const FIELDS = { list: '[aria-label="Title of post 3"]', checkout: '.field input' }

const percentile95 = (values) =>
  values.toSorted((a, b) => a - b)[Math.ceil(values.length * 0.95) - 1]

async function type(page, count) {
  for (let index = 0; index < count; index++) {
    await page.keyboard.type('abcde '[index % 6])
    await page.waitForTimeout(PAUSE_MS)
  }
  await page.waitForFunction(() => window.readings.interactions.at(-1).frameMs)
}

async function measure(browser, server, name, version) {
  const { page, problems } = await openExample(browser, server, `${name}/${version}`)
  await focusEnd(page, FIELDS[name])
  await type(page, WARM_UP)
  const devtools = await page.context().newCDPSession(page)
  await devtools.send('Emulation.setCPUThrottlingRate', { rate: THROTTLING })
  await page.evaluate(() => {
    window.readings.interactions = []
    window.blockingMs = 0
    new PerformanceObserver((list) => {
      for (const task of list.getEntries()) window.blockingMs += task.duration - 50
    }).observe({ type: 'longtask' })
  })
  await type(page, KEYSTROKES)
  const { interactions, blockingMs } = await page.evaluate(() => ({
    ...window.readings,
    blockingMs: window.blockingMs,
  }))
  await page.close()
  if (problems.length > 0) throw new Error(`${name}/${version}: ${problems.join('\n')}`)
  const summarize = (values) => ({ median: median(values), p95: percentile95(values) })
  return {
    page: name,
    renders: median(
      interactions.map(({ renders }) => Object.values(renders).reduce((sum, count) => sum + count)),
    ),
    script: summarize(interactions.map(({ scriptMs }) => scriptMs)),
    frame: summarize(interactions.map(({ frameMs }) => frameMs)),
    blockingMs,
  }
}

const browser = await launchBrowser()
try {
  const runs = []
  for (const version of ['plain', 'reselect', 'bridged', 'sameref']) {
    // The example's configuration reads this, and then leaves the baselines to the plugin too.
    process.env.BRIDGE_BASELINES = version === 'bridged' ? '1' : ''
    const server = await serveExample('production')
    for (const name of Object.keys(FIELDS)) {
      console.error(`${name}/${version}`)
      runs.push({
        ...(await measure(browser, server, name, version === 'bridged' ? 'reselect' : version)),
        version,
      })
    }
    await server.close()
  }
  runs.sort((a, b) => b.page.localeCompare(a.page))
  console.log(browserTable(runs))
  if (process.argv.includes('--save'))
    saveResults('browser', {
      chromium: browser.version(),
      throttling: THROTTLING,
      keystrokes: KEYSTROKES,
      runs,
    })
} finally {
  await browser.close()
}
