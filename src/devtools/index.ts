export type { Explanation, ExplanationStep } from './explain'
export { createInspector, type Inspector, type SelectorReport } from './inspector'
export { mountInspector } from './panel'
export { trace, type TraceEvent } from './trace'
