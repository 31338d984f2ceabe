import { parentPort, workerData } from 'node:worker_threads';
import { type Batch, runBatch } from './batch.js';
import { adoptEngineModule } from './wasm.js';

adoptEngineModule(workerData);
parentPort?.on('message', (batch: Batch) => parentPort?.postMessage(runBatch(batch)));
