import { format } from 'node:util'
import { afterEach, beforeEach, expect, vi } from 'vitest'

let unexpected = []
let allowed = []

/** For a test, or in `beforeEach` for a file, whose selectors are faulty on purpose. */
export const allowMessages = (...patterns) => void allowed.push(...patterns)

/** The warnings so far. A test that reads them has to say which it expects. */
export function warnings() {
  unexpected = unexpected.filter(({ method }) => method !== 'warn')
  return vi.mocked(console.warn).mock.calls.map(([text]) => String(text))
}

/** Fails each test that warns or logs an error, unless it reads or allows that message. */
export function watchConsole() {
  beforeEach(() => {
    for (const method of ['warn', 'error']) {
      const note = (...args) => void unexpected.push({ method, text: format(...args) })
      vi.spyOn(console, method).mockImplementation(note)
    }
  })
  afterEach(() => {
    const left = unexpected.filter(({ text }) => !allowed.some((pattern) => pattern.test(text)))
    unexpected = []
    allowed = []
    vi.restoreAllMocks()
    const messages = left.map(({ method, text }) => `console.${method}: ${text}`)
    expect([...new Set(messages)], 'unexpected messages').toEqual([])
  })
}
