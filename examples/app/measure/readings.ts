export interface Interaction {
  /** Renders by component name. */
  renders: Record<string, number>
  /** From the event's start until React has committed. */
  scriptMs: number
  /** From the event's start until the next frame is drawn. */
  frameMs: number | undefined
}

/** Also on `window`, for the browser tests and benchmark. */
export const readings = { renders: {} as Record<string, number>, interactions: [] as Interaction[] }

Object.assign(window, { readings })
