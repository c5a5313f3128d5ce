import { basename, dirname, isAbsolute, resolve } from 'node:path'
import { createEsbuildPlugin } from './esbuild'
import { isBridged, LIBRARIES, isLibrary, type PluginOptions } from './options'
import { bridgesFor, createRedirect, sayAliased } from './redirect'
import { transform, type Job } from './transform'
import { HELPER, droppingHelper } from './unused-helper'
import { canTakeIn, findUsers, importsOwnCopy, librariesOnServer } from './vite-server'

interface Context {
  meta?: { rolldownVersion?: string }
  resolve(id: string, importer?: string, options?: object): Promise<unknown>
}

export interface VitePlugin {
  name: string
}

type Resolver = (id: string, importer: string, aliasOnly: boolean, ssr: boolean) => Promise<unknown>

interface ResolvedConfig {
  root: string
  isProduction: boolean
  command?: string
  resolve?: { alias: { find: string | RegExp }[] }
  ssr?: { external?: string[] | true }
  createResolver?(options: object): Resolver
}

const isVitest = (plugin: unknown): boolean =>
  !!(plugin as { name?: string } | null | undefined)?.name?.startsWith('vitest')

/**
 * Runs reselect, re-reselect and react-redux on sameref, in Vite and Vitest.
 *
 * @example
 * export default { plugins: [vite()] }
 */
export function vite(options: PluginOptions = {}): VitePlugin {
  let redirect = createRedirect(options)
  const job: Job = { options, root: process.cwd(), development: false }
  /** The development server bundles only what has a package's name, so the app's bridges get one. */
  const packageNames = new Map<string, string>()

  let bridgedOnServer: string[] = [...LIBRARIES]
  let resolveFile: Resolver | undefined

  const bridgeFor = (
    id: string,
    importer: string | undefined,
    rule = redirect,
  ): string | undefined =>
    importer && (isLibrary(id) || id === HELPER)
      ? rule(id, isAbsolute(importer) ? resolve(dirname(importer)) : job.root)
      : undefined

  function configureServer(context: Context | undefined, root: string): object {
    for (const bridge of bridgesFor(redirect, root))
      packageNames.set(bridge, `sameref-${basename(bridge, '.js')}`)
    const forPackages = createRedirect(options, { format: 'js', namesPackages: true })
    const resolveId = (id: string, importer?: string): unknown =>
      bridgeFor(id, importer, forPackages)
    // The name carries the options, since Vite keeps its bundled packages while the names stay.
    const name = `sameref ${JSON.stringify(options)}`
    const bundler = context?.meta?.rolldownVersion
      ? { rolldownOptions: { plugins: [{ name, resolveId }] } }
      : { esbuildOptions: { plugins: [{ ...createEsbuildPlugin(options, true), name }] } }
    return {
      resolve: { alias: [...packageNames].map(([replacement, find]) => ({ find, replacement })) },
      optimizeDeps: { include: [...packageNames.values()], ...bundler },
    }
  }

  const plugin = {
    name: 'sameref',
    enforce: 'pre',

    config(
      this: Context | undefined,
      config: { root?: string; plugins?: unknown[]; ssr?: ResolvedConfig['ssr'] },
      env: { command: string },
    ) {
      const root = resolve(config.root ?? '')
      if (config.plugins?.flat(Infinity).some(isVitest)) {
        const libraries = LIBRARIES.filter((name) => isBridged(options, name))
        return { test: { server: { deps: { inline: findUsers(root, libraries, options) } } } }
      }
      bridgedOnServer = librariesOnServer(root, options)
      const users = findUsers(
        root,
        bridgedOnServer,
        options,
        (owner) => env.command !== 'build' || canTakeIn(owner, root, config.ssr?.external),
      )
      const ssr = { noExternal: [...users, ...bridgedOnServer, 'sameref'] }
      return env.command === 'serve' ? { ssr, ...configureServer(this, root) } : { ssr }
    },

    configResolved(config: ResolvedConfig) {
      if (config.command === 'build') {
        redirect = droppingHelper(redirect)
        resolveFile = config.createResolver?.({ external: [], noExternal: true })
      }
      const external = config.ssr?.external
      if (Array.isArray(external))
        bridgedOnServer = bridgedOnServer.filter((name) => !external.includes(name))
      // Vite applies aliases before any plugin sees an import.
      for (const { find } of config.resolve?.alias ?? []) {
        for (const name of LIBRARIES)
          if (typeof find === 'string' ? find === name : name.match(find)) sayAliased(name, options)
      }
      job.root = config.root
      job.development = !config.isProduction
    },

    resolveId(
      this: Context,
      id: string,
      importer: string | undefined,
      how?: { ssr?: boolean; scan?: boolean },
    ) {
      if (how?.scan || !importer) return undefined
      const isLeftToNode = how?.ssr && isLibrary(id) && !bridgedOnServer.includes(id)
      const bridge = isLeftToNode ? undefined : bridgeFor(id, importer)
      if (bridge)
        return this.resolve((!how?.ssr && packageNames.get(bridge)) || bridge, importer, how)
      return how?.ssr && resolveFile && importsOwnCopy(id, importer, job.root)
        ? resolveFile(id, importer, false, true)
        : undefined
    },

    // Before any other plugin, while the lines are still the source's.
    transform: {
      order: 'pre',
      handler: (code: string, id: string) =>
        isAbsolute(id) ? transform(code, resolve(id), job) : undefined,
    },
  }
  return plugin
}
