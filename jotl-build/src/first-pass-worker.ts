// A worker thread of the first pass. It parses and prints pages, and runs none of their code.
import { parentPort, workerData, type MessagePort } from 'node:worker_threads'
import { takeBatches, type ThreadInput } from './analyse/batches'
import { examinePage, type FirstPassContext } from './analyse/first-pass'
import { Modules } from './analyse/modules'
import { Inliner } from './render/inline'
import { Sources } from './sources'

// Without an export, the build takes this file for CommonJS with a default export.
export {}

function main(port: MessagePort, { options, ...share }: ThreadInput): void {
  const modules = new Modules(new Sources(), options)
  const context: FirstPassContext = { modules, inliner: new Inliner(modules) }
  for (const batch of takeBatches(share, (task) => examinePage(context, task))) port.postMessage(batch)
}

if (parentPort) main(parentPort, workerData)
