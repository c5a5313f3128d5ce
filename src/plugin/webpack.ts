import { join } from 'node:path'
import { DIST } from './bridge-copy'
import type { LoaderOptions } from './loader'
import type { PluginOptions } from './options'
import { createRedirect } from './redirect'
import { SCRIPT } from './syntax'
import { droppingHelper } from './unused-helper'

interface Hook<Argument> {
  tap(name: string, listener: (argument: Argument) => void): void
}

interface Compiler {
  context: string
  options: { mode?: string; module: { rules: unknown[] } }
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

export function webpack(options: PluginOptions = {}): WebpackPlugin {
  const redirect = droppingHelper(createRedirect(options))
  return {
    apply({ hooks, context: root, options: config }: Compiler) {
      hooks.normalModuleFactory.tap('sameref', (factory) => {
        factory.hooks.beforeResolve.tap('sameref', (data) => {
          data.request = redirect(data.request, data.context) ?? data.request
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
