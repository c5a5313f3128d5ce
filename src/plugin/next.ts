import { mapConfig } from './map-config'
import type { PluginOptions } from './options'
import { findPackage } from './packages'
import { createRedirect, prepareBridges, sayOnce } from './redirect'
import { MENTIONS } from './transform'
import { loaderWith, webpack } from './webpack'

interface WebpackConfig {
  plugins?: unknown[]
}

interface NextConfig {
  webpack?: ((config: WebpackConfig, context: unknown) => WebpackConfig) | null
  turbopack?: { rules?: Record<string, unknown> }
}

const SCRIPTS = '*.{js,jsx,mjs,cjs,ts,tsx,mts,cts}'

/** Turbopack's aliases cannot tell who imports, so a loader rewrites the imports. */
function withTurbopack({ turbopack }: NextConfig, options: PluginOptions): NextConfig {
  const root = process.cwd()
  if (parseInt(findPackage('next', root)?.version ?? '') < 16) {
    if (process.env.TURBOPACK) sayOnce('Turbopack needs Next 16 or later. Upgrade, or use webpack.')
    return {}
  }
  prepareBridges(createRedirect(options), root)
  const rules = (['development', 'production'] as const).map((mode) => ({
    condition: { all: [mode, { content: MENTIONS }] },
    loaders: [
      loaderWith({ options, root, development: mode === 'development', rewritesImports: true }),
    ],
  }))
  const theirs = turbopack?.rules?.[SCRIPTS] ?? []
  return {
    turbopack: { ...turbopack, rules: { ...turbopack?.rules, [SCRIPTS]: [theirs, rules].flat() } },
  }
}

/**
 * Wraps Next's configuration, to run reselect, re-reselect and react-redux on sameref.
 *
 * @example
 * export default next({ reactStrictMode: true })
 */
export function next<Config extends object>(
  config: Config = {} as Config,
  options: PluginOptions = {},
): Config {
  const plugin = webpack(options)
  return mapConfig<NextConfig>(config, (given) => ({
    ...given,
    ...withTurbopack(given, options),
    webpack(base, context) {
      const changed = given.webpack?.(base, context) ?? base
      ;(changed.plugins ??= []).push(plugin)
      return changed
    },
  })) as Config
}
