import { createRequire } from 'node:module'
import { dirname, join } from 'node:path'
import { DIST } from './bridge-copy'
import { mapConfig } from './map-config'
import type { PluginOptions } from './options'
import { findPackage } from './packages'
import { createRedirect, prepareBridges } from './redirect'

type Resolve = (context: ResolveContext, name: string, platform: unknown) => unknown

interface ResolveContext {
  originModulePath: string
  resolveRequest: Resolve
  doesFileExist(path: string): boolean
}

interface MetroConfig {
  projectRoot?: string
  resolver?: { resolveRequest?: Resolve | null }
  transformer?: { babelTransformerPath?: string }
}

/** What the transformer needs. Metro gives it no options, so this reaches it in the environment. */
export interface MetroSettings {
  options: PluginOptions
  upstream: string
}

/** The transformer that the app had, found as Metro would find it. */
function upstreamOf({ transformer }: MetroConfig, root: string): string {
  const name = transformer?.babelTransformerPath ?? 'metro-babel-transformer'
  const folders = [root, findPackage('metro', root)?.folder ?? root]
  return createRequire(join(root, 'metro.config.js')).resolve(name, { paths: folders })
}

export function metro<Config extends object>(
  config: Config = {} as Config,
  options: PluginOptions = {},
): Config {
  const redirect = createRedirect(options)
  return mapConfig<MetroConfig>(config, (given) => {
    const root = given.projectRoot ?? process.cwd()
    prepareBridges(redirect, root)
    const settings: MetroSettings = { options, upstream: upstreamOf(given, root) }
    process.env.SAMEREF_METRO = JSON.stringify(settings)

    const resolveRequest: Resolve = (context, name, platform) => {
      const filePath = redirect(name, dirname(context.originModulePath))
      if (filePath && context.doesFileExist(filePath)) return { type: 'sourceFile', filePath }
      return (given.resolver?.resolveRequest ?? context.resolveRequest)(context, name, platform)
    }
    return {
      ...given,
      resolver: { ...given.resolver, resolveRequest },
      transformer: {
        ...given.transformer,
        babelTransformerPath: join(DIST, 'metro-transformer.cjs'),
      },
    }
  }) as Config
}
