import fc from 'fast-check'
import { watchConsole } from './console'

fc.configureGlobal({ seed: 20_261_220, numRuns: 150 })
globalThis.IS_REACT_ACT_ENVIRONMENT = true

watchConsole()
