// Measures one contender in one workload. With no arguments, it lists the workloads.
import { time } from './measure.js'
import cliffs from './workloads/cliffs.js'
import collections from './workloads/collections.js'
import growth from './workloads/growth.js'
import inspector from './workloads/inspector.js'
import memory from './workloads/memory.js'
import react from './workloads/react.js'
import scale from './workloads/scale.js'
import selectors from './workloads/selectors.js'
import stable from './workloads/stable.js'
import tables from './workloads/tables.js'
import unchanged from './workloads/unchanged.js'

const workloads = {
  ...unchanged,
  ...collections,
  ...tables,
  ...cliffs,
  ...selectors,
  ...stable,
  ...react,
  ...memory,
  ...scale,
  ...growth,
  ...inspector,
}

async function main(id, name) {
  if (!id)
    return Object.entries(workloads).map(([id, workload]) => ({
      id,
      ...workload,
      contenders: Object.keys(workload.contenders),
    }))
  const contender = workloads[id].contenders[name]()
  return contender.measure ? contender.measure() : time(contender)
}

main(...process.argv.slice(2)).then((result) =>
  process.stdout.write(JSON.stringify(result), () => process.exit()),
)
