import { readFile } from 'node:fs/promises'
import { validateOptions, type PluginOptions } from './options'
import { createRedirect } from './redirect'
import { SCRIPT } from './syntax'
import { getsNames, transform, type Job } from './transform'
import { droppingHelper } from './unused-helper'

interface Import {
  path: string
  importer: string
  resolveDir: string
  kind: string
  pluginData: unknown
}

interface Build {
  initialOptions: { absWorkingDir?: string; minify?: boolean; define?: Record<string, string> }
  onResolve(filter: object, resolve: (args: Import) => unknown): void
  onLoad(filter: object, load: (args: { path: string }) => unknown): void
  resolve(path: string, options: object): Promise<{ path: string; external: boolean }>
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

/** Marks the plugin's own question of where an import would have gone. */
const ASKING = 'sameref'

function addNames(build: Build, job: Job): void {
  // esbuild loads every file again for a rebuild, and leaves caching to its plugins.
  const named = new Map<string, { source: string; contents: string | undefined }>()
  build.onLoad({ filter: SCRIPT, namespace: 'file' }, async ({ path }) => {
    if (!getsNames(path, job)) return undefined
    const source = await readFile(path, 'utf8')
    if (named.get(path)?.source !== source) {
      const result = transform(source, path, job)
      const contents = result && `${result.code}//# sourceMappingURL=${result.map.toUrl()}`
      named.set(path, { source, contents })
    }
    const { contents } = named.get(path)!
    return contents && { contents, loader: 'default' }
  })
}

/**
 * Runs reselect, re-reselect and react-redux on sameref, in esbuild. Put it last.
 *
 * @example
 * export const buildOptions = { bundle: true, plugins: [esbuild()] }
 */
export const esbuild = (options: PluginOptions = {}): EsbuildPlugin =>
  createEsbuildPlugin(options, false)

/** `isForPackages` is for Vite, which bundles only those with esbuild. */
export function createEsbuildPlugin(options: PluginOptions, isForPackages: boolean): EsbuildPlugin {
  validateOptions(options)
  return {
    name: 'sameref',
    setup(build: Build) {
      const development = isDevelopment(build.initialOptions)
      const redirect = droppingHelper(
        createRedirect(options, { format: 'js', namesPackages: development }),
      )
      build.onResolve(
        { filter: /^(reselect|re-reselect|react-redux)$|^use-sync-external-store/ },
        async ({ path, importer, resolveDir, kind, pluginData }) => {
          if (pluginData === ASKING || kind === 'entry-point') return undefined
          const target = await build.resolve(path, {
            importer,
            resolveDir,
            kind,
            pluginData: ASKING,
          })
          const bridge = target.path && !target.external && redirect(path, resolveDir, target.path)
          return bridge ? { path: bridge, sideEffects: false } : undefined
        },
      )

      const root = build.initialOptions.absWorkingDir ?? process.cwd()
      if (development && !isForPackages) addNames(build, { options, root, development })
    },
  }
}
