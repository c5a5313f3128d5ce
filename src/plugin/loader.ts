import type { PluginOptions } from './options'
import { createRedirect } from './redirect'
import { transform } from './transform'

/** Turbopack sends these to another process, so they are plain data. */
export interface LoaderOptions {
  options: PluginOptions
  root: string
  development: boolean
  rewritesImports: boolean
}

interface LoaderContext {
  resourcePath: string
  _module?: { type?: string }
  loaders?: { path?: string }[]
  getOptions(): LoaderOptions
  callback(error: null, code: string, map?: unknown): void
}

/** The loader for webpack and Turbopack. */
export default function loader(this: LoaderContext, code: string, map?: unknown): void {
  const { rewritesImports, ...job } = this.getOptions()
  const redirect = rewritesImports ? createRedirect(job.options) : undefined
  const isText =
    this._module?.type?.startsWith('asset') ||
    this.loaders?.some(({ path }) => path?.includes('raw-loader'))
  // After another loader, the lines may no longer be the source's.
  const development = job.development && !map && !isText
  const result = transform(code, this.resourcePath, { ...job, development, redirect })
  this.callback(null, result?.code ?? code, map ?? (result && { ...result.map }))
}
