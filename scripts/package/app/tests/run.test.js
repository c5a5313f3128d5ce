/* global it, expect */
// For Jest and Vitest alike.
import { writeFileSync } from 'node:fs'
import '../src/main.js'

it('runs the app', async () => {
  while (!window.report) await new Promise((resolve) => setTimeout(resolve, 20))
  writeFileSync('report.json', JSON.stringify(window.report))
  expect(window.report.text).toContain('Hello')
}, 30_000)
