import { readFile } from 'node:fs/promises'
import type { PluginOptions } from './options'
import { createRedirect } from './redirect'
import { SCRIPT } from './syntax'
import { getsNames, transform } from './transform'
import { droppingHelper } from './unused-helper'

interface Build {
  initialOptions: { absWorkingDir?: string; minify?: boolean; define?: Record<string, string> }
  onResolve(filter: object, resolve: (args: { path: string; resolveDir: string }) => unknown): void
  onLoad(filter: object, load: (args: { path: string }) => unknown): void
}

export interface EsbuildPlugin {
  name: string
  setup(build: object): void
}

/** esbuild has no mode. For a browser it takes minifying for production, and so does this. */
function isDevelopment({ define, minify }: Build['initialOptions']): boolean {
  const defined = define?.['process.env.NODE_ENV']
  return defined
    ? !defined.includes('production')
    : !minify && process.env.NODE_ENV !== 'production'
}

export function esbuild(options: PluginOptions = {}): EsbuildPlugin {
  const redirect = droppingHelper(createRedirect(options))
  return {
    name: 'sameref',
    setup(build: Build) {
      build.onResolve(
        { filter: /^(reselect|re-reselect|react-redux)$|^use-sync-external-store/ },
        ({ path, resolveDir }) => {
          const bridge = redirect(path, resolveDir)
          return bridge && { path: bridge, sideEffects: false }
        },
      )

      const root = build.initialOptions.absWorkingDir ?? process.cwd()
      const job = { options, root, development: isDevelopment(build.initialOptions) }
      if (!job.development) return
      build.onLoad({ filter: SCRIPT, namespace: 'file' }, async ({ path }) => {
        const result = getsNames(path, job) && transform(await readFile(path, 'utf8'), path, job)
        if (!result) return undefined
        return {
          contents: `${result.code}//# sourceMappingURL=${result.map.toUrl()}`,
          loader: 'default',
        }
      })
    },
  }
}
