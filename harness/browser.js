import { existsSync } from 'node:fs'
import { delimiter, join } from 'node:path'
import { fileURLToPath } from 'node:url'
import { chromium } from 'playwright-core'
import { build, createServer, preview } from 'vite'

export const VERSIONS = ['plain', 'reselect', 'sameref']

const NAMES = [
  'chromium',
  'chromium-browser',
  'google-chrome',
  'google-chrome-stable',
  'chrome.exe',
]

function findChromium() {
  const { CHROMIUM_PATH, PATH = '' } = process.env
  const candidates = CHROMIUM_PATH
    ? [CHROMIUM_PATH]
    : NAMES.flatMap((name) => PATH.split(delimiter).map((folder) => join(folder, name)))
  const found = candidates.find(existsSync)
  if (found) return found
  throw new Error(
    `${CHROMIUM_PATH ? `There is no file at CHROMIUM_PATH (${CHROMIUM_PATH})` : 'There is no Chromium on PATH'}. Install one (on Debian: apt-get install chromium), or set CHROMIUM_PATH to a Chromium or Chrome executable.`,
  )
}

export const launchBrowser = () =>
  chromium.launch({ executablePath: findChromium(), args: ['--disable-gpu', '--disable-quic'] })

/** Serves the example app on this machine, as a production build or from the development server. */
export async function serveExample(mode) {
  // Vite goes by NODE_ENV, which a test runner has set to "test".
  process.env.NODE_ENV = mode
  const address = { host: '127.0.0.1', port: 0 }
  const config = {
    configFile: fileURLToPath(new URL('../examples/app/vite.config.js', import.meta.url)),
    logLevel: 'error',
    server: address,
    preview: address,
  }
  if (mode === 'production') await build(config)
  const server =
    mode === 'production' ? await preview(config) : await (await createServer(config)).listen()
  return { url: server.resolvedUrls.local[0], close: () => server.close() }
}

/** Gives a list that fills with what the page throws or warns of. */
export function collectProblems(page) {
  const problems = []
  page.on('pageerror', (error) => problems.push(error.message))
  page.on(
    'console',
    (message) => ['warning', 'error'].includes(message.type()) && problems.push(message.text()),
  )
  return problems
}

/** Opens a page of the example app. */
export async function openExample(browser, server, route) {
  const page = await browser.newPage({ viewport: { width: 1280, height: 720 } })
  const problems = collectProblems(page)
  page.setDefaultTimeout(60_000)
  await page.goto(`${server.url}#${route}`)
  await page.waitForSelector('main input')
  return { page, problems }
}

/** Focuses a field and moves to its end. CSS finds it: a search by label is slow among 10,000. */
export async function focusEnd(page, selector) {
  await page.focus(selector)
  await page.keyboard.press('End')
}
