declare global {
  const process: { env: { NODE_ENV?: string } }
}

/**
 * Unset in production, and where there is no `process` at all.
 *
 * Development code is guarded by `DEV && process.env.NODE_ENV !== 'production'`. The first half
 * protects a plain browser module; the second is the literal that lets a bundler drop the code.
 */
export let DEV: true | undefined
try {
  if (process.env.NODE_ENV !== 'production') DEV = true
} catch {
  // There is no `process`.
}
