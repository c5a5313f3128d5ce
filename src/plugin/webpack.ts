import { isAbsolute, join } from 'node:path'
import { DIST } from './bridge-copy'
import type { LoaderOptions } from './loader'
import { isLibrary, validateOptions, type PluginOptions } from './options'
import { findPackage } from './packages'
import { createRedirect } from './redirect'
import { SCRIPT } from './syntax'
import { droppingHelper } from './unused-helper'

interface Hook<Argument> {
  tap(name: string, listener: (argument: Argument) => void): void
}

type Aliases = Record<string, unknown> | { name: string; alias: unknown }[]

interface Compiler {
  context: string
  options: { mode?: string; module: { rules: unknown[] }; resolve?: { alias?: Aliases } }
  hooks: {
    normalModuleFactory: Hook<{
      hooks: { beforeResolve: Hook<{ request: string; context: string }> }
    }>
  }
}

export interface WebpackPlugin {
  apply(compiler: object): void
}

export const loaderWith = (options: LoaderOptions): { loader: string; options: LoaderOptions } => ({
  loader: join(DIST, 'loader.cjs'),
  options,
})

/** Where `resolve.alias` sends an import. What is no path or package comes out as the app's folder. */
function aliasOf(request: string, aliases: Aliases = {}, root: string): string | undefined {
  const [alias] = [
    Array.isArray(aliases)
      ? aliases.find(({ name }) => name === request)?.alias
      : (aliases[`${request}$`] ?? aliases[request]),
  ].flat()
  if (alias === undefined) return undefined
  if (typeof alias !== 'string') return root
  const name = /^(@[^/]+\/)?[^/]+/.exec(alias)?.[0] ?? ''
  return isAbsolute(alias) ? alias : (findPackage(name, root)?.folder ?? root)
}

/**
 * Runs reselect, re-reselect and react-redux on sameref, in webpack and Rspack.
 *
 * @example
 * export default { plugins: [webpack()] }
 */
export function webpack(options: PluginOptions = {}): WebpackPlugin {
  validateOptions(options)
  return {
    apply({ hooks, context: root, options: config }: Compiler) {
      const namesPackages = config.mode === 'development'
      const redirect = droppingHelper(createRedirect(options, { format: 'js', namesPackages }))
      hooks.normalModuleFactory.tap('sameref', (factory) => {
        factory.hooks.beforeResolve.tap('sameref', (data) => {
          const { request, context } = data
          const target = isLibrary(request)
            ? aliasOf(request, config.resolve?.alias, root)
            : undefined
          data.request = redirect(request, context, target) ?? request
        })
      })
      if (config.mode !== 'development') return
      config.module.rules.push({
        test: SCRIPT,
        exclude: /node_modules/,
        enforce: 'pre',
        use: [loaderWith({ options, root, development: true, rewritesImports: false })],
      })
    },
  }
}
