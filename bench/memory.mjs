// Memory in use, read through the DevTools protocol. A `target` is anything with the protocol's `send`.

/** Bytes of heap and typed arrays after garbage collection. */
export async function heapBytes(target) {
  for (let i = 0; i < 3; i++) await target.send('HeapProfiler.collectGarbage');
  const { usedSize, backingStorageSize } = await target.send('Runtime.getHeapUsage');
  return usedSize + backingStorageSize;
}

async function webAssemblyBytes(target) {
  const objectGroup = 'memories';
  const prototype = await target.send('Runtime.evaluate', {
    expression: 'WebAssembly.Memory.prototype',
    objectGroup,
  });
  const { objects } = await target.send('Runtime.queryObjects', {
    prototypeObjectId: prototype.result.objectId,
    objectGroup,
  });
  const { result } = await target.send('Runtime.callFunctionOn', {
    objectId: objects.objectId,
    functionDeclaration:
      'function () { return this.reduce((sum, { buffer }) => sum + buffer.byteLength, 0); }',
  });
  await target.send('Runtime.releaseObjectGroup', { objectGroup });
  return result.value;
}

/** Playwright has no session for a worker, so its messages are passed through the page's. */
function workerTarget(devtools, sessionId) {
  let lastId = 0;
  const send = (method, params) =>
    new Promise((resolve, reject) => {
      const id = ++lastId;
      devtools.on('Target.receivedMessageFromTarget', function receive(event) {
        const reply = JSON.parse(event.message);
        if (event.sessionId !== sessionId || reply.id !== id) return;
        devtools.off('Target.receivedMessageFromTarget', receive);
        if (reply.error) reject(new Error(reply.error.message));
        else resolve(reply.result);
      });
      const message = JSON.stringify({ id, method, params });
      devtools.send('Target.sendMessageToTarget', { sessionId, message }).catch(reject);
    });
  return { send };
}

/** Heaps, typed arrays and WebAssembly memories of the page and of every worker. */
export async function totalBytes(devtools) {
  const bytesOf = async (target) => (await heapBytes(target)) + (await webAssemblyBytes(target));
  let total = await bytesOf(devtools);
  const { targetInfos } = await devtools.send('Target.getTargets');
  for (const { targetId } of targetInfos.filter(({ type }) => type === 'worker')) {
    const { sessionId } = await devtools.send('Target.attachToTarget', { targetId, flatten: false });
    total += await bytesOf(workerTarget(devtools, sessionId));
    await devtools.send('Target.detachFromTarget', { sessionId });
  }
  return total;
}

/** Bytes of compiled code, from a heap snapshot. It grows as V8 optimises, whether or not anything leaks. */
export async function codeBytes(devtools) {
  let text = '';
  const collect = ({ chunk }) => (text += chunk);
  devtools.on('HeapProfiler.addHeapSnapshotChunk', collect);
  await devtools.send('HeapProfiler.takeHeapSnapshot');
  devtools.off('HeapProfiler.addHeapSnapshotChunk', collect);
  const { snapshot, nodes } = JSON.parse(text);
  const { node_fields: fields, node_types: types } = snapshot.meta;
  const [code, size] = [types[0].indexOf('code'), fields.indexOf('self_size')];
  return nodes.reduce(
    (sum, type, i) => (i % fields.length === 0 && type === code ? sum + nodes[i + size] : sum),
    0,
  );
}
