import { basename, dirname, isAbsolute, resolve } from 'node:path'
import { esbuild } from './esbuild'
import { LIBRARIES, isLibrary, type PluginOptions } from './options'
import { dependenciesOf, installedUnder } from './packages'
import { bridgesFor, createRedirect } from './redirect'
import { transform, type Job } from './transform'
import { HELPER, droppingHelper } from './unused-helper'

interface Context {
  meta?: { rolldownVersion?: string }
  resolve(id: string, importer?: string, options?: object): Promise<unknown>
}

export interface VitePlugin {
  name: string
}

/**
 * The packages that use a bridged library, however indirectly. On a server and in Vitest, Vite leaves
 * a package to Node unless it is told otherwise. It can take over only those that are ES modules.
 */
function findUsers(root: string): string[] {
  const installed = installedUnder(root)
  const names = new Set<string>(LIBRARIES)
  for (const name of names) {
    for (const owner of installed) {
      const isModule =
        owner.type === 'module' || JSON.stringify(owner.exports ?? '').includes('"import"')
      if (isModule && owner.name && dependenciesOf(owner).includes(name)) names.add(owner.name)
    }
  }
  return [...names].filter((name) => !isLibrary(name) && name !== 'sameref')
}

const isVitest = (plugin: unknown): boolean =>
  !!(plugin as { name?: string } | null | undefined)?.name?.startsWith('vitest')

export function vite(options: PluginOptions = {}): VitePlugin {
  let redirect = createRedirect(options)
  const job: Job = { options, root: process.cwd(), development: false }
  /** The development server bundles only what has a package's name, so the app's bridges get one. */
  const packageNames = new Map<string, string>()

  const bridgeFor = (id: string, importer: string | undefined): string | undefined =>
    importer && (isLibrary(id) || id === HELPER)
      ? redirect(id, isAbsolute(importer) ? resolve(dirname(importer)) : job.root)
      : undefined

  function configureServer(context: Context | undefined, root: string): object {
    for (const bridge of bridgesFor(redirect, root))
      packageNames.set(bridge, `sameref-${basename(bridge, '.js')}`)
    // The name carries the options, since Vite keeps its bundled packages while the names stay.
    const name = `sameref ${JSON.stringify(options)}`
    const bundler = context?.meta?.rolldownVersion
      ? { rolldownOptions: { plugins: [{ name, resolveId: bridgeFor }] } }
      : { esbuildOptions: { plugins: [{ ...esbuild({ ...options, names: false }), name }] } }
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
      config: { root?: string; plugins?: unknown[] },
      env: { command: string },
    ) {
      const root = resolve(config.root ?? '')
      const users = findUsers(root)
      if (config.plugins?.flat(Infinity).some(isVitest))
        return { test: { server: { deps: { inline: users } } } }
      const ssr = { noExternal: [...users, ...LIBRARIES, 'sameref'] }
      return env.command === 'serve' ? { ssr, ...configureServer(this, root) } : { ssr }
    },

    configResolved(config: { root: string; isProduction: boolean; command?: string }) {
      if (config.command === 'build') redirect = droppingHelper(redirect)
      job.root = config.root
      job.development = !config.isProduction
    },

    resolveId(
      this: Context,
      id: string,
      importer: string | undefined,
      how?: { ssr?: boolean; scan?: boolean },
    ) {
      const bridge = how?.scan ? undefined : bridgeFor(id, importer)
      return (
        bridge && this.resolve((!how?.ssr && packageNames.get(bridge)) || bridge, importer, how)
      )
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
