import { createRequire } from 'node:module'
import { resolve } from 'node:path'
import type { MetroSettings } from './metro'
import { transform as transformCode } from './transform'

interface Input {
  src: string
  filename: string
  options: { dev: boolean; projectRoot: string }
}

interface Transformer {
  transform(input: Input): unknown
  getCacheKey?(...args: unknown[]): string
}

const settings = JSON.parse(process.env.SAMEREF_METRO!) as MetroSettings
const upstream = createRequire(__filename)(settings.upstream) as Transformer

/** Adds names, and hands the file to the app's own transformer. */
export function transform(input: Input): unknown {
  const { dev: development, projectRoot: root } = input.options
  const job = { options: settings.options, root, development }
  const result = transformCode(input.src, resolve(root, input.filename), job)
  return upstream.transform(result ? { ...input, src: result.code } : input)
}

export const getCacheKey = (...args: unknown[]): string =>
  `${upstream.getCacheKey?.(...args)} ${JSON.stringify(settings)}`
