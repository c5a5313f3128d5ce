import fc from 'fast-check'
import { afterEach, beforeEach, vi } from 'vitest'

fc.configureGlobal({ seed: 20_261_220, numRuns: 150 })
globalThis.IS_REACT_ACT_ENVIRONMENT = true

// Many tests use faulty selectors on purpose. Those about warnings read this spy.
beforeEach(() => void vi.spyOn(console, 'warn').mockImplementation(() => {}))
afterEach(() => void vi.restoreAllMocks())
