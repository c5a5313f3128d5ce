import { describe, expect, it } from 'vitest'
import { VERSIONS } from '../../harness/browser.js'
import { contentOf, lastRenders, screenshot, useExample } from './session'

const open = useExample('production')

const fieldOf = (page, form, name) =>
  page.getByRole('region', { name: form }).getByLabel(name, { exact: true })
const countRenders = (page) =>
  page.evaluate(() => Object.values(window.readings.renders).reduce((sum, count) => sum + count))

const ANSWERS = {
  Contact: {
    'First name': 'First',
    'Last name': 'Last',
    Email: 'someone@example.test',
    Phone: '000 0000 0000',
  },
  Shipping: { Street: '1 Example Street', City: 'Exampletown', Postcode: 'EX1 1EX' },
  Billing: { Company: 'Example Company', Country: 'Exampleland' },
}

it('shows the same after a scripted checkout, with at least 85% fewer renders than no memoization', async () => {
  const runs = {}
  for (const version of VERSIONS) {
    const page = await open(`checkout/${version}`)
    const onMount = await countRenders(page)
    for (const [form, answers] of Object.entries(ANSWERS)) {
      for (const [name, text] of Object.entries(answers))
        await fieldOf(page, form, name).pressSequentially(text)
    }
    await page.getByLabel('Notes').pressSequentially('Ring twice')
    await page.getByText('Add a notebook').click()
    runs[version] = {
      content: await contentOf(page),
      renders: (await countRenders(page)) - onMount,
    }
  }
  expect(runs.plain.content.text).toMatch(/8 items, €23.*Ring twice.*(Complete\..*){3}/)
  expect([runs.reselect.content, runs.sameref.content]).toEqual([
    runs.plain.content,
    runs.plain.content,
  ])
  console.log(VERSIONS.map((version) => `${version}: ${runs[version].renders} renders`).join(', '))
  expect(runs.sameref.renders).toBeLessThanOrEqual(runs.plain.renders * 0.15)
})

it('with sameref, renders only the field for a keystroke, and the message when that changes', async () => {
  const page = await open('checkout/sameref')
  await fieldOf(page, 'Shipping', 'City').press('A')
  expect(await lastRenders(page)).toEqual({ Field: 1, FieldView: 1, Validation: 1 })
  await page.keyboard.type('b')
  expect(await lastRenders(page)).toEqual({ Field: 1, FieldView: 1 })
  await page.getByLabel('Notes').press('c')
  expect(await lastRenders(page)).toEqual({ NotesField: 1 })
  await screenshot(page, 'checkout')
})

describe('the notes lose no keystroke', () => {
  it.each([
    ['after a pause', (page) => page.clock.runFor(400)],
    ['on blur', (page) => page.getByLabel('Notes').blur()],
    // A scripted click moves no focus, so the field unmounts without a blur.
    ['on unmount', (page) => page.getByText('Hide notes').dispatchEvent('click')],
  ])('%s', async (_, leave) => {
    const page = await open('checkout/sameref')
    await page.clock.install({ time: 0 })
    await page.clock.pauseAt(60_000)
    await page.getByLabel('Notes').pressSequentially('Ring twice')
    expect(await page.textContent('output')).toBe('')
    await leave(page)
    await expect.poll(() => page.textContent('output')).toBe('Ring twice')
  })
})

it('switches version and page from the header', async () => {
  const page = await open('checkout/sameref')
  await page.getByRole('link', { name: 'No memoization' }).click()
  await page.waitForSelector('[aria-current][href="#checkout/plain"] >> nth=1')
  await fieldOf(page, 'Billing', 'City').press('A')
  expect((await lastRenders(page)).Field).toBe(14)
  expect(await page.getAttribute('#pages a', 'href')).toBe('#list/plain')
})
