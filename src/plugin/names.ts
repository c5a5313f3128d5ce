import type MagicString from 'magic-string'
import type { Site } from './sites'

/**
 * The functions that named code calls. Each gives back what it is given. They reach sameref through
 * registered symbols, so a file gets no new import, and they are hoisted, so they can go last and
 * move no line. `checks/definition.ts` is the other end.
 */
function helpers(file: string, sites: Site[], typed: boolean): string {
  const [generic, same, loose] = typed ? ['<Value>', ': Value', ': any'] : ['', '', '']
  const table = JSON.stringify(
    sites.map(({ role, name, line, variables }) => ({ role, name, line, variables })),
  )
  return `
var __samerefSites${loose};
function __samerefName(selector${loose}, site${loose}) {
  var definition = typeof selector === 'function' && selector[Symbol.for('sameref.definition')];
  if (definition && !definition.site) definition.site = site;
}
function __sameref${generic}(value${same}, index${loose})${same} {
  var shared${loose} = globalThis;
  if (!__samerefSites) {
    var clock = Symbol.for('sameref.loads'), loaded = { file: ${JSON.stringify(file)}, loadedAt: (shared[clock] = (shared[clock] || 0) + 1) };
    __samerefSites = ${table}.map(function (site${loose}) { site.module = loaded; return site; });
  }
  var site = __samerefSites[index], given${loose} = value;
  if (site.role === 'hook') shared[Symbol.for('sameref.hook')] = { given: value, site: site };
  else if (site.role === 'selector') __samerefName(value, site);
  else for (var key in given) {
    __samerefName(given[key], { name: site.variables[key] || site.name + '.' + key, line: site.line, module: site.module });
  }
  return value;
}
`
}

/** Wraps each site in a call that tells sameref its name and place. */
export function addNames(text: MagicString, file: string, sites: Site[], typed: boolean): void {
  if (sites.length === 0) return
  sites.forEach(({ node }, index) => {
    // An inner site comes later, and may start and end where the outer one does.
    text.appendRight(node.start!, '__sameref(')
    text.prependLeft(node.end!, `, ${index})`)
  })
  text.append(helpers(file, sites, typed))
}
